// Renders the dictionary as GitHub Flavored Markdown, with a Mermaid diagram.
import type { Count, Diagram, Entry, Page, Phrase, Span, Table } from '../page.js';

/** Escapes text so that no Markdown parser treats it as markup, and replaces line breaks with `<br>`. */
function escapeMarkdown(text: string): string {
  return text
    .replace(
      /[\\`*_[\]<>&|~#$@]|:(?=\/\/)|(?<!\d):(?=\w+:)|(?<=www)\.|(?<=^\s*)[-+=]|(?<=^\s*\d+)[.)](?=\s|$)/gi,
      '\\$&',
    )
    .replace(/\r\n?|[\n\u2028\u2029]/g, '<br>');
}

function renderSpan(each: Span): string {
  if (typeof each === 'string') return escapeMarkdown(each);
  if ('link' in each) {
    // The `marked` parser unescapes brackets in a link's text and then finds a nested link, so use entities instead.
    const text = escapeMarkdown(each.text).replace(
      /\\([[\]])/g,
      (_, bracket: string) => `&#${bracket.charCodeAt(0)};`,
    );
    return `[${text}](#${each.link})`;
  }
  // Nothing can be escaped between backticks, and a `|` there would still end a table cell.
  return /^[^`|\r\n]+$/.test(each.literal) && each.literal.trim() === each.literal
    ? `\`${each.literal}\``
    : `<code>${escapeMarkdown(each.literal)}</code>`;
}

const renderPhrase = (spans: Phrase): string => spans.map(renderSpan).join('').trim();

function renderTable({ head, rows }: Table): string {
  const lines = [head, head.map(() => '---'), ...rows.map((row) => row.map(renderPhrase))];
  return lines.map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

function renderEntry({ id, name, description, facts, table }: Entry): string[] {
  const items = facts.flatMap(([label, statements]) => {
    const lines = statements.map(renderPhrase);
    if (lines.length < 2) return lines.map((line) => `- **${label}:** ${line}`);
    return [`- **${label}:**`, ...lines.map((line) => `  - ${line}`)];
  });
  return [
    `### <a id="${id}"></a>${renderPhrase([name])}`,
    renderPhrase([description ?? '']),
    items.join('\n'),
    table ? renderTable(table) : '',
  ];
}

/** Quotes a label for Mermaid. Characters other than letters and digits become numeric codes: `#` becomes `#35;`. */
function quoteForMermaid(text: string): string {
  return `"${text.replace(/[^\p{L}\p{N}]/gu, (character) => `#${character.codePointAt(0) ?? 32};`) || '#32;'}"`;
}

/** Returns the crow's foot symbols for a count: one for the left end of a line, and one for the right end. */
function crowsFootOf({ min, max }: Count): [left: string, right: string] {
  const minSymbol = min === 0 ? 'o' : '|';
  return max > 1 ? [`}${minSymbol}`, `${minSymbol}{`] : [`|${minSymbol}`, `${minSymbol}|`];
}

function renderDiagram({ boxes, lines, sentences }: Diagram): string[] {
  const nodeIdOf = (id: string): string => id.replaceAll('-', '_');
  const mermaid = [
    ...boxes.map(({ id, name }) => `${nodeIdOf(id)}[${quoteForMermaid(name)}]`),
    ...lines.map(({ from, to, label, isNested, fromCount, toCount }) => {
      const line = crowsFootOf(fromCount)[0] + (isNested ? '--' : '..') + crowsFootOf(toCount)[1];
      return `${nodeIdOf(from)} ${line} ${nodeIdOf(to)} : ${quoteForMermaid(label)}`;
    }),
  ];
  return [
    '## Diagram',
    ['```mermaid', 'erDiagram', ...mermaid.map((line) => `  ${line}`), '```'].join('\n'),
    sentences.map((sentence) => `- ${renderPhrase(sentence)}`).join('\n'),
  ];
}

export function renderMarkdown(page: Page): string {
  const contents = page.sections.map(({ title, entries }) => {
    const links = entries.map(({ id, name }) => renderSpan({ text: name, link: id }));
    return `- **${title}:** ${links.join(', ')}`;
  });
  const blocks = [
    `# ${renderPhrase([page.title])}`,
    contents.join('\n'),
    ...(page.diagram ? renderDiagram(page.diagram) : []),
    ...page.sections.flatMap(({ title, introduction, entries }) => [
      `## ${title}`,
      introduction,
      ...entries.flatMap(renderEntry),
    ]),
  ];
  return `${blocks.filter((block) => block !== '').join('\n\n')}\n`;
}
