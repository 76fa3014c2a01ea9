// The dictionary in GitHub's Markdown, with the diagram in Mermaid.
import type { Count, Diagram, Entry, Page, Phrase, Span, Table } from '../page.js';

/** Text that no reader of Markdown takes for markup, on one line. */
function escaped(text: string): string {
  return text
    .replace(
      /[\\`*_[\]<>&|~#$@]|:(?=\/\/)|(?<!\d):(?=\w+:)|(?<=www)\.|(?<=^\s*)[-+=]|(?<=^\s*\d+)[.)](?=\s|$)/gi,
      '\\$&',
    )
    .replace(/\r\n?|[\n\u2028\u2029]/g, '<br>');
}

function span(each: Span): string {
  if (typeof each === 'string') return escaped(each);
  if ('link' in each) {
    // marked takes the backslash off a bracket in a link's text, and then reads a link within it.
    const text = escaped(each.text).replace(
      /\\([[\]])/g,
      (_, bracket: string) => `&#${bracket.charCodeAt(0)};`,
    );
    return `[${text}](#${each.link})`;
  }
  // Between backticks nothing can be escaped, and a bar would still end a table's cell.
  return /^[^`|\r\n]+$/.test(each.literal) && each.literal.trim() === each.literal
    ? `\`${each.literal}\``
    : `<code>${escaped(each.literal)}</code>`;
}

const phrase = (spans: Phrase): string => spans.map(span).join('').trim();

function table({ head, rows }: Table): string {
  const lines = [head, head.map(() => '---'), ...rows.map((row) => row.map(phrase))];
  return lines.map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

function entry({ id, name, description, facts, table: grid }: Entry): string[] {
  const items = facts.flatMap(([label, statements]) => {
    const lines = statements.map(phrase);
    if (lines.length < 2) return lines.map((line) => `- **${label}:** ${line}`);
    return [`- **${label}:**`, ...lines.map((line) => `  - ${line}`)];
  });
  return [
    `### <a id="${id}"></a>${phrase([name])}`,
    phrase([description ?? '']),
    items.join('\n'),
    grid ? table(grid) : '',
  ];
}

/** Mermaid reads `#35;` as the character of that number. */
function quoted(text: string): string {
  return `"${text.replace(/[^\p{L}\p{N}]/gu, (sign) => `#${sign.codePointAt(0) ?? 32};`) || '#32;'}"`;
}

/** The crow's foot for a count, as it is written on the left of a line and on the right. */
function foot({ min, max }: Count): [left: string, right: string] {
  const least = min === 0 ? 'o' : '|';
  return max > 1 ? [`}${least}`, `${least}{`] : [`|${least}`, `${least}|`];
}

function diagram({ boxes, lines, sentences }: Diagram): string[] {
  const node = (id: string): string => id.replaceAll('-', '_');
  const mermaid = [
    ...boxes.map(({ id, name }) => `${node(id)}[${quoted(name)}]`),
    ...lines.map(({ from, to, label, holds, fromCount, toCount }) => {
      const line = foot(fromCount)[0] + (holds ? '--' : '..') + foot(toCount)[1];
      return `${node(from)} ${line} ${node(to)} : ${quoted(label)}`;
    }),
  ];
  return [
    '## Diagram',
    ['```mermaid', 'erDiagram', ...mermaid.map((line) => `  ${line}`), '```'].join('\n'),
    sentences.map((sentence) => `- ${phrase(sentence)}`).join('\n'),
  ];
}

export function markdown(page: Page): string {
  const contents = page.sections.map(({ title, entries }) => {
    const links = entries.map(({ id, name }) => span({ text: name, link: id }));
    return `- **${title}:** ${links.join(', ')}`;
  });
  const blocks = [
    `# ${phrase([page.title])}`,
    contents.join('\n'),
    ...(page.diagram ? diagram(page.diagram) : []),
    ...page.sections.flatMap(({ title, introduction, entries }) => [
      `## ${title}`,
      introduction,
      ...entries.flatMap(entry),
    ]),
  ];
  return `${blocks.filter((block) => block !== '').join('\n\n')}\n`;
}
