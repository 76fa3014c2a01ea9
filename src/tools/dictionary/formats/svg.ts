// Draws the diagram.
import type { Count, Diagram } from '../page.js';
import { multiplicity } from '../words/counts.js';
import { type Markup, markup } from './markup.js';
import { type Box, placed, type Point, type Route, ROW } from './placement.js';

/** A line runs straight for so long at each end, under its count. */
const STUB = 40;

/** A wide diagram shrinks so far to fit the page, and then scrolls. */
const LEAST_ZOOM = 0.65;

const round = (number: number): number => Math.round(number * 10) / 10;

function text(kind: string, x: number, y: number, content: string): Markup {
  return markup`<text class="${kind}" x="${round(x)}" y="${round(y)}">${content}</text>`;
}

/** Which way a route leaves the box at one of its ends: 1 for the right, and -1 for the left. */
function wayAt({ points, isLoop }: Route, end: 0 | -1): number {
  const way = Math.sign((points.at(end === 0 ? 1 : -2)?.x ?? 0) - (points.at(end)?.x ?? 0));
  return isLoop ? -way : way;
}

function pathOf(route: Route): string {
  const { points, label, isLoop } = route;
  const [first, last] = [points[0] as Point, points.at(-1) as Point];
  const start = `M${round(first.x)} ${round(first.y)}`;
  if (isLoop) return `${start}V${round(label.y)}H${round(last.x)}V${round(last.y)}`;
  const stub = (point: Point, end: 0 | -1): Point => ({ x: point.x + STUB * wayAt(route, end), y: point.y });
  const stops = [stub(first, 0), ...points.slice(1, -1), stub(last, -1)];
  const bends = stops.map(({ x, y }, index) => {
    const from = stops[index - 1];
    if (from === undefined) return `H${round(x)}`;
    const middle = (from.x + x) / 2;
    return `C${[middle, from.y, middle, y, x, y].map(round).join(' ')}`;
  });
  return `${start}${bends.join('')}H${round(last.x)}`;
}

function countAt(route: Route, end: 0 | -1, count: Count): Markup {
  const { x, y } = route.points.at(end) as Point;
  const way = wayAt(route, end);
  return text(`count ${way > 0 ? 'after' : 'before'}`, x + 9 * way, y - 5, multiplicity(count));
}

export function svg(diagram: Diagram): Markup {
  const { width, height, boxes, routes } = placed(diagram);
  const paths = diagram.lines.map(
    ({ holds }, index) =>
      markup`<path class="${holds ? 'holds' : 'refers'}" d="${pathOf(routes[index] as Route)}" marker-end="url(#arrow)"/>\n`,
  );
  const labels = diagram.lines.map(({ label, fromCount, toCount }, index) => {
    const route = routes[index] as Route;
    const name = text('label', route.label.x, route.label.y + (route.isLoop ? -8 : 4), label);
    return markup`${name}${countAt(route, 0, fromCount)}${countAt(route, -1, toCount)}\n`;
  });
  const models = diagram.boxes.map(({ id, name, keys }, index) => {
    const box = boxes[index] as Box;
    const top = box.y - (ROW * keys.length) / 2 + 5;
    const frame = markup`<rect x="${round(box.x - box.width / 2)}" y="${round(box.y - box.height / 2)}" width="${box.width}" height="${box.height}" rx="6"/>`;
    const rows = keys.map((key, row) => text('key', box.x, top + ROW * (row + 1), key));
    return markup`<a href="#${id}">${frame}${text('name', box.x, top, name)}${rows}</a>\n`;
  });
  return markup`<svg width="${width}" height="${height}" style="min-width: ${round(width * LEAST_ZOOM)}px" viewBox="0 0 ${width} ${height}" role="group" aria-label="The models and their relationships">
<marker id="arrow" viewBox="0 0 10 10" refX="10" refY="5" markerWidth="6" markerHeight="6" orient="auto"><polygon points="0,0 10,5 0,10"/></marker>
${paths}${labels}${models}</svg>`;
}
