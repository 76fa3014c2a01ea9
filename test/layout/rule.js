// The lint rule that keeps the layout of docs/architecture.md.
import { dirname, join, relative, sep } from 'node:path';

const ROOT = join(import.meta.dirname, '../..');

/** A folder may import its own layer and the layers before it. */
const LAYERS = [
  ['src/domain'],
  ['src/values/number'],
  ['src/values/money', 'src/values/units'],
  ['src/values/time'],
  ['src/values/text'],
  ['src/values/structure'],
  ['src/model'],
  ['src/index.ts'],
  ['src/storage'],
  ['src/orm/shared'],
  ['src/orm/typeorm'],
  ['src/orm/mikro-orm'],
  ['src/orm/drizzle'],
  ['src/tools/postgres'],
  ['src/tools/testing'],
  ['src/tools/dictionary'],
  ['src/tools/graphql'],
  ['src/tools/eslint'],
  ['src/tools/cli'],
  ['decorators'],
  ['decorators/nest'],
];

/** Each of these loads an ORM, so none of them may import another. */
const BINDINGS = ['src/orm/typeorm', 'src/orm/mikro-orm', 'src/orm/drizzle'];

/** The only places that may import each library. A key matches the start of the import. */
const OWNERS = {
  'big.js': ['src/values/number'],
  luxon: ['src/values/time'],
  'node:': ['src/values/text/crypto', 'src/tools/postgres', 'src/tools/cli'],
  typeorm: ['src/orm/typeorm', 'decorators/domain-column.ts'],
  '@mikro-orm/': ['src/orm/mikro-orm', 'decorators/domain-property.ts'],
  'drizzle-orm': ['src/orm/drizzle'],
  'class-validator': ['decorators/class-validator', 'decorators/nest'],
  'class-transformer': ['decorators/class-validator', 'decorators/nest'],
  'reflect-metadata': ['decorators'],
  '@nestjs/': ['decorators/nest'],
};

const isIn = (path, place) => path === place || path.startsWith(`${place}/`);
const layerOf = (path) => LAYERS.findLastIndex((places) => places.some((place) => isIn(path, place)));
const bindingOf = (path) => BINDINGS.find((place) => isIn(path, place));
const fromRoot = (path) => relative(ROOT, path).replaceAll(sep, '/');

/** Why `file` may not import `source`, or undefined if it may. */
function findProblem(file, source) {
  const from = fromRoot(file);
  if (!source.startsWith('.')) {
    const owners = Object.entries(OWNERS).find(([library]) => source.startsWith(library))?.[1];
    if (owners === undefined || owners.some((place) => isIn(from, place))) return undefined;
    return `Import ${source} only in ${owners.join(', ')}.`;
  }
  const to = fromRoot(join(dirname(file), source)).replace(/\.js$/, '.ts');
  if (layerOf(to) < 0 || layerOf(to) > layerOf(from))
    return `${to} is not in this layer or an earlier one. See docs/architecture.md.`;
  if (bindingOf(from) && bindingOf(to) && bindingOf(from) !== bindingOf(to))
    return 'One ORM binding may not import another. Move what they share to src/orm/shared.';
  return undefined;
}

export const layout = {
  meta: { type: 'problem', schema: [] },
  create(context) {
    const check = ({ source }) => {
      const message = typeof source?.value === 'string' && findProblem(context.filename, source.value);
      if (message) context.report({ node: source, message });
    };
    return {
      Program(node) {
        if (layerOf(fromRoot(context.filename)) < 0)
          context.report({ node, message: 'This file is in no layer. See docs/architecture.md.' });
      },
      ImportDeclaration: check,
      ImportExpression: check,
      ExportAllDeclaration: check,
      ExportNamedDeclaration: check,
      TSImportType: check,
    };
  },
};
