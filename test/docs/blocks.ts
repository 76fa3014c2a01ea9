// Finds the examples on a page of the manual, and turns the results that they state into assertions.
import ts from 'typescript';

export interface Block {
  /** `docs/money.md:12` */
  place: string;
  /** The line of the opening fence. */
  line: number;
  code: string;
  /** False for a block marked `no-run`, which is only compiled. */
  runs: boolean;
}

export function isPage(path: string): boolean {
  return path.endsWith('.md');
}

export function findBlocks(page: string, text: string): Block[] {
  return [...text.matchAll(/^```ts( no-run)?\n(.*?)^```/gms)].map((match) => {
    const line = text.slice(0, match.index).split('\n').length;
    return { place: `${page}:${line}`, line, code: match[2]!, runs: match[1] === undefined };
  });
}

/** A comment that states the result of its statement. */
export const CLAIM = /\/\/ (=>|throws) (.*)$/;

/** The code, with each statement that ends in `// => text` or `// throws code` turned into a call of `claim`. */
export function withClaims({ code, place }: Block): string {
  const source = ts.createSourceFile('block.ts', code, ts.ScriptTarget.Latest, true);
  const edits: { start: number; end: number; text: string }[] = [];
  const visit = (node: ts.Node): void => {
    const claim = CLAIM.exec(/^ *\/\/.*/.exec(code.slice(node.end))?.[0] ?? '');
    if (claim === null || !(ts.isExpressionStatement(node) || ts.isVariableStatement(node))) {
      ts.forEachChild(node, visit);
      return;
    }
    const [kept, subject] = ts.isExpressionStatement(node)
      ? ['', node.expression.getText()]
      : [node.getText(), node.declarationList.declarations[0]!.name.getText()];
    const expected = JSON.stringify(claim[1] === '=>' ? claim[2] : `!${claim[2]!}`);
    const call = /\bawait\b/.test(subject)
      ? `await claimLater(async () => (${subject})`
      : `claim(() => (${subject})`;
    edits.push({ start: node.getStart(), end: node.end, text: `${kept}${call}, ${expected});` });
  };
  visit(source);
  const claims = code.split('\n').filter((line) => CLAIM.test(line));
  if (claims.length !== edits.length) throw new Error(`${place} has a claim that does not end a statement.`);
  return edits.reduceRight(
    (text, { start, end, text: edit }) => text.slice(0, start) + edit + text.slice(end),
    code,
  );
}
