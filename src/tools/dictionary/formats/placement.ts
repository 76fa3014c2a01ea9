// Lays out the diagram. dagre arranges the boxes from left to right, and routes the lines between them.
import * as untyped from '@dagrejs/dagre';
import type { Diagram } from '../page.js';

export interface Point {
  readonly x: number;
  readonly y: number;
}

/** A rectangle. `x` and `y` are its centre. */
export interface Box extends Point {
  readonly width: number;
  readonly height: number;
}

export interface Route {
  /** The points of the line, from the edge of one box to the edge of the other. */
  readonly points: readonly Point[];
  readonly label: Point;
  /** Whether the line leaves the top of a box and returns to the same box. */
  readonly isLoop: boolean;
}

export interface Placement {
  readonly width: number;
  readonly height: number;
  /** `boxes` and `routes` are in the same order as the diagram's boxes and lines. */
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

// dagre's type declarations import each other without file extensions, which NodeNext cannot resolve.
const dagre = untyped as unknown as { Graph: new (options: object) => Graph; layout(graph: Graph): void };

export const ROW_HEIGHT = 18;
const LOOP_HEIGHT = 30;

/**
 * Estimates the width of a text. No font metrics are available, so the estimate is generous. East Asian characters are
 * counted as square.
 */
function estimateTextWidth(text: string, size: number): number {
  const ems = (each: string): number => (each >= '\u2e80' ? 1.05 : /[A-Zmw]/.test(each) ? 0.85 : 0.64);
  return Math.ceil([...text].reduce((sum, each) => sum + ems(each), 0) * size);
}

export function layOutDiagram({ boxes, lines }: Diagram): Placement {
  const graph = new dagre.Graph({ multigraph: true });
  graph.setGraph({ rankdir: 'LR', nodesep: 24, edgesep: 20, ranksep: 130, marginx: 2, marginy: 8 });
  // For a line from a box to itself, dagre returns points that do not touch the box. So this code places such lines.
  const loopsOf = (id: string): Line[] => lines.filter(({ from, to }) => from === id && to === id);
  const linesBetweenBoxes = lines.filter(({ from, to }) => from !== to);
  const loopSpaceOf = (id: string): number => (loopsOf(id).length > 0 ? 2 * (LOOP_HEIGHT + ROW_HEIGHT) : 0);
  for (const { id, name, keys } of boxes) {
    const ends = linesBetweenBoxes.filter(({ from, to }) => from === id || to === id).length;
    const loops = loopsOf(id).map(
      ({ label }, _, { length }) => length * Math.max(120, estimateTextWidth(label, 12) + 12),
    );
    const width = Math.max(
      100,
      estimateTextWidth(name, 15) + 24,
      ...keys.map((key) => estimateTextWidth(key, 12) + 24),
      ...loops,
    );
    graph.setNode(id, {
      width,
      height: Math.max(42 + ROW_HEIGHT * keys.length, ROW_HEIGHT * (ends + 1)) + loopSpaceOf(id),
    });
  }
  const nameOf = (line: Line): string => String(lines.indexOf(line));
  for (const line of linesBetweenBoxes) {
    graph.setEdge(
      line.from,
      line.to,
      { width: estimateTextWidth(line.label, 12), height: ROW_HEIGHT, labelpos: 'c' },
      nameOf(line),
    );
  }
  dagre.layout(graph);

  const boxOf = (id: string): Box => {
    const { x, y, width, height } = graph.node(id);
    return { x, y, width, height: height - loopSpaceOf(id) };
  };
  const edgeOf = (line: Line): Point & { points: Point[] } => graph.edge(line.from, line.to, nameOf(line));
  /** Returns the point where a line meets a box. The lines on one side are evenly spaced, in the order they arrive. */
  const portOf = (id: string, line: Line): Point => {
    const { x, y, width, height } = boxOf(id);
    const towards = (each: Line): Point => edgeOf(each).points.at(each.from === id ? 1 : -2) ?? edgeOf(each);
    const sideOf = (each: Line): number => Math.sign(towards(each).x - x);
    const onSide = linesBetweenBoxes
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
      const points = [portOf(line.from, line), ...edge.points.slice(1, -1), portOf(line.to, line)];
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
