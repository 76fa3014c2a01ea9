import { CLAIM } from '../docs/blocks.js';
import { CORRECTED_RESULTS, type CorrectedResult } from './exceptions.js';
import { readFile, type Release } from './releases.js';

/** The text of a file as it was in a release, with the corrected results in place of the wrong ones. */
export function readCorrectedFile(release: Release, path: string): string {
  return CORRECTED_RESULTS.filter(({ version, file }) => version === release.version && file === path).reduce(
    applyCorrection,
    readFile(release, path),
  );
}

/** Throws if the line does not state the wrong result. On a page, only a result can change, and never the code. */
export function applyCorrection(text: string, { file, line, was, now }: CorrectedResult): string {
  const lines = text.split('\n');
  const original = lines[line - 1] ?? '';
  const isResult = file.endsWith('.md')
    ? CLAIM.exec(original)?.[0] === `// ${was}` && CLAIM.test(`// ${now}`)
    : original.includes(was);
  if (!isResult || was === now) {
    throw new Error(`Unused correction: ${file}:${line} has no result "${was}" to replace with "${now}".`);
  }
  const start = original.lastIndexOf(was);
  return lines.with(line - 1, original.slice(0, start) + now + original.slice(start + was.length)).join('\n');
}
