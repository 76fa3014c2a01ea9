// Where the diagram's boxes and lines go. dagre ranks the boxes from left to right, and routes between them.
import * as untyped from '@dagrejs/dagre';
import type { Diagram } from '../page.js';

export interface Point {
  readonly x: number;
  readonly y: number;
}

/** By its centre. */
export interface Box extends Point {
  readonly width: number;
  readonly height: number;
}

export interface Route {
  /** From the edge of one box to the edge of the other. */
  readonly points: readonly Point[];
  readonly label: Point;
  /** Whether it leaves the top of a box and comes back to it. */
  readonly isLoop: boolean;
}

export interface Placement {
  readonly width: number;
  readonly height: number;
  /** In the order of the diagram's boxes and lines. */
  readonly boxes: readonly Box[];
  readonly routes: readonly Route[];
}

type Line = Diagram['lines'][number];

type Size = Pick<Box, 'width' | 'height'>;

interface Graph {
  setGraph(settings: object): void;
  setNode(id: string, size: Size): void;
  setEdge(from: string, to: string, label: Size & { labelpos: 'c' }, name: string): void;
  graph(): Size;
  node(id: string): Box;
  edge(from: string, to: string, name: string): Point & { points: Point[] };
}

// Its declarations import each other with no file extension, which NodeNext can't follow.
const dagre = untyped as unknown as { Graph: new (options: object) => Graph; layout(graph: Graph): void };

export const ROW = 18;
const LOOP_HEIGHT = 30;

/** No font is at hand, so this errs on the wide side. Characters of East Asian scripts are square. */
function widthOf(text: string, size: number): number {
  const ems = (each: string): number => (each >= '\u2e80' ? 1.05 : /[A-Zmw]/.test(each) ? 0.85 : 0.64);
  return Math.ceil([...text].reduce((sum, each) => sum + ems(each), 0) * size);
}

export function placed({ boxes, lines }: Diagram): Placement {
  const graph = new dagre.Graph({ multigraph: true });
  graph.setGraph({ rankdir: 'LR', nodesep: 24, edgesep: 20, ranksep: 130, marginx: 2, marginy: 8 });
  // dagre gives a line from a box to itself points that touch neither end, so those are placed here.
  const loopsOf = (id: string): Line[] => lines.filter(({ from, to }) => from === id && to === id);
  const between = lines.filter(({ from, to }) => from !== to);
  const room = (id: string): number => (loopsOf(id).length > 0 ? 2 * (LOOP_HEIGHT + ROW) : 0);
  for (const { id, name, keys } of boxes) {
    const ends = between.filter(({ from, to }) => from === id || to === id).length;
    const loops = loopsOf(id).map(
      ({ label }, _, { length }) => length * Math.max(120, widthOf(label, 12) + 12),
    );
    const width = Math.max(
      100,
      widthOf(name, 15) + 24,
      ...keys.map((key) => widthOf(key, 12) + 24),
      ...loops,
    );
    graph.setNode(id, { width, height: Math.max(42 + ROW * keys.length, ROW * (ends + 1)) + room(id) });
  }
  const nameOf = (line: Line): string => String(lines.indexOf(line));
  for (const line of between) {
    graph.setEdge(
      line.from,
      line.to,
      { width: widthOf(line.label, 12), height: ROW, labelpos: 'c' },
      nameOf(line),
    );
  }
  dagre.layout(graph);

  const boxOf = (id: string): Box => {
    const { x, y, width, height } = graph.node(id);
    return { x, y, width, height: height - room(id) };
  };
  const edgeOf = (line: Line): Point & { points: Point[] } => graph.edge(line.from, line.to, nameOf(line));
  /** The lines on one side of a box meet it at even spaces, in the order in which they come. */
  const port = (id: string, line: Line): Point => {
    const { x, y, width, height } = boxOf(id);
    const towards = (each: Line): Point => edgeOf(each).points.at(each.from === id ? 1 : -2) ?? edgeOf(each);
    const sideOf = (each: Line): number => Math.sign(towards(each).x - x);
    const onSide = between
      .filter((each) => (each.from === id || each.to === id) && sideOf(each) === sideOf(line))
      .sort((a, b) => towards(a).y - towards(b).y);
    return {
      x: x + (sideOf(line) * width) / 2,
      y: y + height * ((onSide.indexOf(line) + 1) / (onSide.length + 1) - 0.5),
    };
  };
  const routeOf = (line: Line): Route => {
    if (line.from !== line.to) {
      const edge = edgeOf(line);
      const points = [port(line.from, line), ...edge.points.slice(1, -1), port(line.to, line)];
      return { points, label: edge, isLoop: false };
    }
    const [{ x, y, width, height }, loops] = [boxOf(line.from), loopsOf(line.from)];
    const middle = x + width * ((loops.indexOf(line) + 0.5) / loops.length - 0.5);
    const top = y - height / 2;
    const points = [middle - 20, middle + 20].map((end) => ({ x: end, y: top }));
    return { points, label: { x: middle, y: top - LOOP_HEIGHT }, isLoop: true };
  };
  const { width, height } = graph.graph();
  return {
    width: Math.ceil(width),
    height: Math.ceil(height),
    boxes: boxes.map(({ id }) => boxOf(id)),
    routes: lines.map(routeOf),
  };
}
