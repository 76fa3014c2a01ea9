// The same model, compiled in each way that a project may compile decorators, and run in a process of its own.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync, transformSync } from 'esbuild';
import ts from 'typescript';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';

const PROGRAM = `
import { instanceToPlain, plainToInstance } from 'class-transformer';
import { validateSync } from 'class-validator';
import { Integer, Money } from 'domain-values';
import { decode, DomainField, DomainModel, encode, Invariant, safeDecode } from 'domain-values/decorators';

class Price extends Money.domain('Price', { min: '0' }) {}

@DomainModel()
class Line {
  @DomainField(Price, { name: 'unit_price' }) price!: Price;
}

@DomainModel()
class Base {
  @DomainField(() => Line, { each: true }) lines!: Line[];
  @DomainField(Integer) get count(): Integer {
    return Integer.of(this.lines.length);
  }
  @Invariant({ path: 'lines', message: 'Too many.' }) isShort(): boolean {
    return this.lines.length < 2;
  }
}

@DomainModel()
class Order extends Base {
  @DomainField(Price, { nullable: true, default: null }) tip!: Price | null;
}

class Forgotten {
  @DomainField(Price) price!: Price;
}

const line = { unit_price: '1.5 USD' };
const bad = [{ lines: [{ unit_price: '-1 USD' }] }, { lines: [line, line] }];
const outcome = (call: () => unknown): string => {
  try {
    call();
    return 'works';
  } catch (error) {
    return /DomainModel/.test(String(error)) ? 'needs @DomainModel' : String(error);
  }
};
console.log(JSON.stringify({
  bridged: instanceToPlain(plainToInstance(Order, { lines: [line] }, { enableImplicitConversion: true })),
  decoded: encode(decode(Order, { lines: [line] })),
  codes: bad.map((body) => safeDecode(Order, body).issues?.[0]?.code),
  errors: bad.map((body) => validateSync(plainToInstance(Order, body)).length),
  forgotten: [outcome(() => decode(Forgotten, { price: '1 USD' })), outcome(() => plainToInstance(Forgotten, {}))],
}));
`;

const viaTypeScript = (compilerOptions: ts.CompilerOptions) => () =>
  ts.transpileModule(PROGRAM, {
    compilerOptions: { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.ESNext, ...compilerOptions },
  }).outputText;
const viaEsbuild = (experimentalDecorators: boolean) => () =>
  transformSync(PROGRAM, {
    loader: 'ts',
    target: 'es2022',
    tsconfigRaw: { compilerOptions: { experimentalDecorators } },
  }).code;

let folder: string;
beforeAll(() => {
  mkdirSync('node_modules/.cache', { recursive: true });
  folder = mkdtempSync('node_modules/.cache/compilers-');
});
afterAll(() => rmSync(folder, { recursive: true }));

describe('decorators', () => {
  it.each([
    [
      'legacy, with metadata',
      viaTypeScript({ experimentalDecorators: true, emitDecoratorMetadata: true }),
      'works',
    ],
    [
      'legacy, with no metadata or class fields',
      viaTypeScript({ experimentalDecorators: true, useDefineForClassFields: false }),
      'works',
    ],
    ['legacy, by esbuild', viaEsbuild(true), 'works'],
    ['standard', viaTypeScript({}), 'needs @DomainModel'],
    ['standard, by esbuild', viaEsbuild(false), 'needs @DomainModel'],
  ])('%s', (_name, compile, forgotten) => {
    const outfile = join(folder, 'program.mjs');
    const alias = { 'domain-values/decorators': './decorators/index.ts', 'domain-values': './src/index.ts' };
    buildSync({
      stdin: { contents: compile(), resolveDir: '.' },
      alias,
      bundle: true,
      packages: 'external',
      format: 'esm',
      platform: 'node',
      outfile,
    });
    const output = execFileSync(process.execPath, ['--disallow-code-generation-from-strings', outfile], {
      encoding: 'utf8',
    });
    const wire = { lines: [{ unit_price: { amount: '1.50', currency: 'USD' } }], count: 1, tip: null };
    expect(JSON.parse(output)).toEqual({
      bridged: wire,
      decoded: wire,
      codes: ['min', 'invariant'],
      errors: [1, 1],
      forgotten: [forgotten, forgotten],
    });
  });

  it('are checked by the compiler in their standard form', () => {
    const file = join(folder, 'standard.ts');
    const wrong = `
      class Wrong {
        // @ts-expect-error not a Price
        @DomainField(Price) a!: Money;
        // @ts-expect-error it may be absent
        @DomainField(Price, { optional: true }) b!: Price;
        @DomainField(Price, { optional: true }) c?: Price;
      }`;
    writeFileSync(file, PROGRAM + wrong);
    const program = ts.createProgram([file], {
      strict: true,
      noEmit: true,
      skipLibCheck: true,
      target: ts.ScriptTarget.ES2023,
      module: ts.ModuleKind.Preserve,
      paths: {
        'domain-values': [join(process.cwd(), 'src/index.ts')],
        'domain-values/decorators': [join(process.cwd(), 'decorators/index.ts')],
      },
    });
    const problems = program.getSemanticDiagnostics(program.getSourceFile(file));
    expect(problems.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'))).toEqual([]);
  });
});
