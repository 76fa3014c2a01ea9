// Splits an API report into its parts. test/package/api/report.test.ts writes the format.
import { basename } from 'node:path';
import { type Declarations, parseDeclarations } from './declarations.js';

export interface Report {
  /** What is either there or not, in words: `error code scale`, `flag --flat of domain-values sql`. */
  readonly features: ReadonlySet<string>;
  /** The name of the declaration behind each export. A key is `Money from domain-values`. */
  readonly exports: ReadonlyMap<string, string>;
  readonly declarations: Declarations;
}

export function parseReport(text: string): Report {
  const features = new Set<string>();
  const exports = new Map<string, string>();
  const sections = text.split(/^#+ /m).map((section) => ({
    heading: section.split('\n', 1)[0]!,
    blocks: [...section.matchAll(/^```(\w+)\n(.*?)^```/gms)].map(([, language, body]) => ({
      language,
      body: body!,
    })),
  }));
  const code = sections.flatMap(({ blocks }) => blocks.filter(({ language }) => language === 'ts'));
  const declarations = parseDeclarations(code.map(({ body }) => body).join('\n'));

  for (const { heading, blocks } of sections) {
    for (const { body } of blocks.filter(({ language }) => language !== 'ts')) {
      const lines = body.split('\n').filter(Boolean);
      if (heading === 'The command') for (const feature of parseHelp(body)) features.add(feature);
      else if (heading === 'Error codes') for (const line of lines) features.add(`error code ${line}`);
      else if (heading === 'Codes of findings')
        for (const line of lines) features.add(`finding code ${line}`);
      else if (heading.startsWith('domain-values')) addEntryPoint(heading, lines);
      else throw new Error(`The API report has an unknown section, "${heading}". Add it to parseReport.`);
    }
  }
  return { features, exports, declarations };

  function addEntryPoint(entry: string, lines: string[]): void {
    features.add(`entry point ${entry}`);
    for (const line of lines) {
      const name = line.replace(/^type /, '');
      const label = `${name} from ${entry}`;
      if (name === line) features.add(`run-time export ${label}`);
      // Where two entry points export different things by one name, the report adds the entry point to the name.
      const suffixed = `${name}_${basename(entry).replaceAll('-', '_')}`;
      const declared = declarations.exported.get(suffixed) ?? declarations.exported.get(name);
      if (declared === undefined) throw new Error(`The API report has no declaration of ${label}.`);
      exports.set(label, declared);
    }
  }
}

/** The features in the `--help` text of one command. Descriptions and the names of placeholders are left out. */
function parseHelp(help: string): string[] {
  const [, command, usage] = /^Usage: ([\w -]*\w)(.*)/.exec(help)!;
  const anonymous = (text: string) => text.replace(/(?<=[<[])[^>\]]*?(?=(\.\.\.)?[>\]])/g, 'value');
  const operands = anonymous(usage!.replace(' [options]', '')).split(' ').filter(Boolean);
  const required = operands.filter((operand) => operand.startsWith('<')).length;

  const flags = [...help.matchAll(/^ {2}(-.*?)(?: {2,}|$)(.*(?:\n {3,}.*)*)/gm)].flatMap(
    ([, term, wrapped]) => {
      const value = anonymous(/ [<[].*/.exec(term!)?.[0] ?? '');
      const names = term!.replace(/ [<[].*/, '').split(', ');
      const description = wrapped!.replace(/\s+/g, ' ');
      const choices = /\(choices: ((?:"[^"]*"(?:, )?)+)/.exec(description)?.[1]!.match(/"[^"]*"/g) ?? [];
      const defaults = description.match(/default: [^)]*/g) ?? [];
      return [
        ...names.map((name) => `flag ${name}${value}`),
        ...choices.map((choice) => `choice ${choice} for ${names.at(-1)!}`),
        ...defaults.map((text) => `${text.replace(':', '')} for ${names.at(-1)!}`),
      ];
    },
  );
  return [
    `command ${command!} with ${required} required argument(s)`,
    ...operands.map((operand, index) => `argument ${index + 1} ${operand} of ${command!}`),
    ...flags.map((flag) => `${flag} of ${command!}`),
  ];
}
