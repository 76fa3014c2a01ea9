// Renders the diagram as SVG.
import type { Count, Diagram } from '../page.js';
import { formatMultiplicity } from '../words/counts.js';
import { type Markup, markup } from './markup.js';
import { type Box, layOutDiagram, type Point, type Route, ROW_HEIGHT } from './placement.js';

/** The length of the straight segment at each end of a line. The count is drawn above it. */
const END_SEGMENT_LENGTH = 40;

/** A wide diagram shrinks to fit the page, down to this zoom. After that it scrolls. */
const MIN_ZOOM = 0.65;

const round = (number: number): number => Math.round(number * 10) / 10;

function renderText(className: string, x: number, y: number, content: string): Markup {
  return markup`<text class="${className}" x="${round(x)}" y="${round(y)}">${content}</text>`;
}

/** Returns the direction in which a route leaves the box at one end: 1 for right, and -1 for left. */
function directionAt({ points, isLoop }: Route, end: 0 | -1): number {
  const direction = Math.sign((points.at(end === 0 ? 1 : -2)?.x ?? 0) - (points.at(end)?.x ?? 0));
  return isLoop ? -direction : direction;
}

function buildPathData(route: Route): string {
  const { points, label, isLoop } = route;
  const [first, last] = [points[0] as Point, points.at(-1) as Point];
  const start = `M${round(first.x)} ${round(first.y)}`;
  if (isLoop) return `${start}V${round(label.y)}H${round(last.x)}V${round(last.y)}`;
  const endSegmentPoint = (point: Point, end: 0 | -1): Point => ({
    x: point.x + END_SEGMENT_LENGTH * directionAt(route, end),
    y: point.y,
  });
  const stops = [endSegmentPoint(first, 0), ...points.slice(1, -1), endSegmentPoint(last, -1)];
  const bends = stops.map(({ x, y }, index) => {
    const from = stops[index - 1];
    if (from === undefined) return `H${round(x)}`;
    const middle = (from.x + x) / 2;
    return `C${[middle, from.y, middle, y, x, y].map(round).join(' ')}`;
  });
  return `${start}${bends.join('')}H${round(last.x)}`;
}

function renderCount(route: Route, end: 0 | -1, count: Count): Markup {
  const { x, y } = route.points.at(end) as Point;
  const direction = directionAt(route, end);
  return renderText(
    `count ${direction > 0 ? 'after' : 'before'}`,
    x + 9 * direction,
    y - 5,
    formatMultiplicity(count),
  );
}

export function renderSvg(diagram: Diagram): Markup {
  const { width, height, boxes, routes } = layOutDiagram(diagram);
  const paths = diagram.lines.map(
    ({ isNested }, index) =>
      markup`<path class="${isNested ? 'holds' : 'refers'}" d="${buildPathData(routes[index] as Route)}" marker-end="url(#arrow)"/>\n`,
  );
  const labels = diagram.lines.map(({ label, fromCount, toCount }, index) => {
    const route = routes[index] as Route;
    const name = renderText('label', route.label.x, route.label.y + (route.isLoop ? -8 : 4), label);
    return markup`${name}${renderCount(route, 0, fromCount)}${renderCount(route, -1, toCount)}\n`;
  });
  const models = diagram.boxes.map(({ id, name, keys }, index) => {
    const box = boxes[index] as Box;
    const top = box.y - (ROW_HEIGHT * keys.length) / 2 + 5;
    const frame = markup`<rect x="${round(box.x - box.width / 2)}" y="${round(box.y - box.height / 2)}" width="${box.width}" height="${box.height}" rx="6"/>`;
    const rows = keys.map((key, row) => renderText('key', box.x, top + ROW_HEIGHT * (row + 1), key));
    return markup`<a href="#${id}">${frame}${renderText('name', box.x, top, name)}${rows}</a>\n`;
  });
  return markup`<svg width="${width}" height="${height}" style="min-width: ${round(width * MIN_ZOOM)}px" viewBox="0 0 ${width} ${height}" role="group" aria-label="The models and their relationships">
<marker id="arrow" viewBox="0 0 10 10" refX="10" refY="5" markerWidth="6" markerHeight="6" orient="auto"><polygon points="0,0 10,5 0,10"/></marker>
${paths}${labels}${models}</svg>`;
}
