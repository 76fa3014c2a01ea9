// Renders the dictionary as one HTML page, which has no scripts and loads no other files.
import type { Diagram, Entry, Fact, Page, Phrase, Table } from '../page.js';
import { type Markup, markup } from './markup.js';
import { STYLE } from './style.js';
import { renderSvg } from './svg.js';

const LEGEND =
  'A solid arrow leads to what a model holds, and a dashed one to what it refers to. The numbers say how many there may be at that end, and * means no limit. Under a model’s name is what identifies it.';

function renderPhrase(spans: Phrase): Markup {
  return markup`${spans.map((span) => {
    if (typeof span === 'string') return span;
    return 'link' in span
      ? markup`<a href="#${span.link}">${span.text}</a>`
      : markup`<code>${span.literal}</code>`;
  })}`;
}

function renderList(phrases: readonly Phrase[]): Markup {
  return markup`<ul>${phrases.map((each) => markup`<li>${renderPhrase(each)}</li>`)}</ul>`;
}

function renderFact([name, statements]: Fact): Markup {
  return markup`<dt>${name}</dt><dd>${statements.length > 1 ? renderList(statements) : statements.map(renderPhrase)}</dd>\n`;
}

function renderTable({ head, rows }: Table): Markup {
  const renderRow = ([first = [], ...others]: readonly Phrase[]): Markup =>
    markup`<tr><th scope="row">${renderPhrase(first)}</th>${others.map((cell) => markup`<td>${renderPhrase(cell)}</td>`)}</tr>\n`;
  return markup`<div class="wide"><table>
<thead><tr>${head.map((name) => markup`<th scope="col">${name}</th>`)}</tr></thead>
<tbody>
${rows.map(renderRow)}</tbody>
</table></div>\n`;
}

function renderEntry({ id, name, description, facts, table }: Entry): Markup {
  const shownFacts = facts.filter(([, statements]) => statements.length > 0);
  return markup`<article id="${id}">
<h3>${name}</h3>
${description !== undefined && markup`<p>${description}</p>\n`}${shownFacts.length > 0 && markup`<dl>\n${shownFacts.map(renderFact)}</dl>\n`}${table && renderTable(table)}</article>\n`;
}

function renderDiagram(diagram: Diagram): Markup {
  return markup`<h2 id="diagram">Diagram</h2>
<div class="wide">${renderSvg(diagram)}</div>
${diagram.lines.length > 0 && markup`${renderList(diagram.sentences)}\n<p class="note">${LEGEND}</p>\n`}`;
}

export function renderHtml({ title, diagram, sections }: Page): string {
  const contents = sections.map(
    (section) =>
      markup`<h2>${section.title}</h2>\n${section.entries.map(({ id, name }) => markup`<a href="#${id}">${name}</a>\n`)}`,
  );
  const body = sections.map(
    (section) =>
      markup`<h2>${section.title}</h2>\n<p class="note">${section.introduction}</p>\n${section.entries.map(renderEntry)}`,
  );
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${title}</title>
<style>${STYLE}</style>
</head>
<body>
<nav aria-label="Contents">
${diagram && markup`<a href="#diagram">Diagram</a>\n`}${contents}</nav>
<main>
<h1>${title}</h1>
${diagram && renderDiagram(diagram)}${body}</main>
</body>
</html>
`.text;
}
