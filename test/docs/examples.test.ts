import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { DomainError } from 'domain-values';
import ts from 'typescript';
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { outcome } from '../support/refusal.js';
import { BLOCKS, PAGES, withClaims } from './blocks.js';

const { paths } = JSON.parse(readFileSync('tsconfig.json', 'utf8')).compilerOptions as {
  paths: Record<string, [string]>;
};
const entries = Object.fromEntries(Object.entries(paths).map(([name, [file]]) => [name, [resolve(file)]]));

const OPTIONS: ts.CompilerOptions = {
  strict: true,
  skipLibCheck: true,
  target: ts.ScriptTarget.ES2023,
  module: ts.ModuleKind.Preserve,
  moduleDetection: ts.ModuleDetectionKind.Force,
  experimentalDecorators: true,
  emitDecoratorMetadata: true,
  types: ['node'],
  paths: entries,
};

// `Intl` prints several sorts of space, which a page can't show apart.
const plain = (text: string) => text.replace(/\s/g, ' ');

let folder: string;
beforeAll(() => {
  mkdirSync('.scratch', { recursive: true });
  folder = resolve(mkdtempSync('.scratch/docs-'));
  vi.stubGlobal('claim', (call: () => unknown, expected: string) =>
    expect(plain(outcome(call))).toBe(plain(expected)),
  );
  vi.stubGlobal('claimLater', async (call: () => Promise<unknown>, expected: string) => {
    const got = await call().then(String, (error: unknown) =>
      error instanceof DomainError ? `!${error.code}` : Promise.reject(error as Error),
    );
    expect(plain(got)).toBe(plain(expected));
  });
});
afterAll(() => rmSync(folder, { recursive: true }));

describe('the examples in the manual', () => {
  it('compile', { timeout: 300_000 }, () => {
    const files = BLOCKS.map(({ code }, index) => {
      writeFileSync(join(folder, `${index}.ts`), code);
      return join(folder, `${index}.ts`);
    });
    const program = ts.createProgram(files, OPTIONS);
    const problems = files.flatMap((file, index) => {
      const source = program.getSourceFile(file);
      const found = [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)];
      return found.map(
        ({ messageText }) => `${BLOCKS[index]!.place}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`,
      );
    });
    expect(problems).toEqual([]);
  });

  it.each(BLOCKS.filter(({ runs }) => runs).map((block) => [block.place, block] as const))(
    '%s does what it says',
    async (_place, block) => {
      const { outputText } = ts.transpileModule(withClaims(block), { compilerOptions: OPTIONS });
      const file = join(folder, `${BLOCKS.indexOf(block)}.mjs`);
      writeFileSync(
        file,
        outputText.replace(/'(domain-values[^']*)'/g, (_quoted, name: string) =>
          JSON.stringify(entries[name]![0]),
        ),
      );
      await expect(import(file)).resolves.toBeDefined();
    },
  );
});

describe('the links in the manual', () => {
  it.each(PAGES)('lead somewhere from %s', (page) => {
    const links = [...readFileSync(page, 'utf8').matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)];
    const broken = links.filter(([, file, anchor]) => {
      const target = file ? join(dirname(page), file) : page;
      if (!existsSync(target) || anchor === undefined) return !existsSync(target);
      const headings = readFileSync(target, 'utf8').match(/(?<=^#+ ).*/gm) ?? [];
      return !headings.some(
        (heading) =>
          heading
            .toLowerCase()
            .replace(/[^\w -]/g, '')
            .replaceAll(' ', '-') === anchor,
      );
    });
    expect(broken.map(([link]) => link)).toEqual([]);
  });
});
