// Bundles a page from the packed package, and runs it in Chromium under a policy that forbids `eval`.
import { once } from 'node:events';
import { cpSync, existsSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { delimiter, dirname, join } from 'node:path';
import { buildSync } from 'esbuild';
import { chromium } from 'playwright-core';
import { beforeAll, describe, expect, it } from 'vitest';
import { project, requiredPeers } from '../project.js';

const { CHROMIUM, CI, PATH = '' } = process.env;
const executablePath =
  CHROMIUM ||
  PATH.split(delimiter)
    .flatMap((folder) => ['chromium', 'chromium-browser'].map((name) => join(folder, name)))
    .find((path) => existsSync(path));

const HTML = '<!doctype html><link rel="icon" href="data:,"><script type="module" src="/page.js"></script>';
const POLICY = "default-src 'none'; script-src 'self'; img-src data:";

function bundle(): string {
  const page = join(project('page', requiredPeers), 'page.ts');
  cpSync('test/package/browser/page.ts', page);
  return buildSync({
    entryPoints: [page],
    bundle: true,
    minify: true,
    format: 'esm',
    platform: 'browser',
    tsconfigRaw: { compilerOptions: { experimentalDecorators: true } },
    absWorkingDir: dirname(page),
    write: false,
  }).outputFiles[0]!.text;
}

/** What the page holds once its script has run. */
async function visit(url: string, executablePath: string): Promise<string> {
  const browser = await chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
  try {
    const page = await browser.newPage({ locale: 'de-DE', timezoneId: 'Asia/Tokyo' });
    const errors: string[] = [];
    page.on('pageerror', (error) => errors.push(error.message));
    await page.goto(url);
    expect(errors).toEqual([]);
    return (await page.textContent('body')) ?? '';
  } finally {
    await browser.close();
  }
}

describe.skipIf(executablePath === undefined && !CI)('in Chromium, from PATH or CHROMIUM', () => {
  let results: Record<string, unknown>;

  beforeAll(async () => {
    if (executablePath === undefined) throw new Error('Install Chromium, or set CHROMIUM to its path.');
    const script = bundle();
    const server = createServer(({ url }, response) => {
      const [type, content] = url === '/page.js' ? ['javascript', script] : ['html', HTML];
      response.writeHead(200, {
        'content-type': `text/${type}; charset=utf-8`,
        'content-security-policy': POLICY,
      });
      response.end(content);
    }).listen(0, '127.0.0.1');
    await once(server, 'listening');
    const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
    results = JSON.parse(await visit(url, executablePath).finally(() => server.close()));
  });

  it('runs where code generation is forbidden', () => {
    expect(results.codeGeneration).toBe('EvalError');
  });

  it('computes with money', () => {
    expect(results.money).toEqual({
      tax: '11.39 EUR',
      shares: ['33.34 USD', '33.33 USD', '33.33 USD'],
      wage: '128.25 USD',
      huge: '270215977642229790.03 USD',
      mixed: 'unit_mismatch',
    });
  });

  it('formats for people, and reads back what it prints', () => {
    expect(results.locale).toEqual({
      german: '-1.234.567,89\u00a0€',
      ofTheBrowser: '59,97\u00a0€',
      typed: '-1234.50 EUR',
      date: '1996-04-07',
      ambiguous: 'invalid_format',
      amountsReadBack: ['-1234567.89 EUR'],
      timesReadBack: ['2026-03-01T09:30:00.000Z'],
    });
  });

  it('knows time zones', () => {
    expect(results.zones).toEqual({
      shown: expect.stringMatching(/^Mar 1, 2026, 4:30\sAM EST$/),
      ofTheBrowser: expect.stringMatching(/^Mar 1, 2026, 6:30\sPM GMT\+9$/),
      local: '2026-03-01T15:15:00',
      skipped: 'invalid_format',
      repeated: '2025-10-26T01:30:00.000Z',
    });
  });

  it('keeps a masked value hidden', () => {
    expect(results.masks).toEqual({
      json: '*****6789',
      text: '*****6789',
      revealed: '123456789',
      copiesLeak: false,
      value: 'operation_not_allowed',
      parsed: 'invalid_format',
    });
  });

  it("uses the browser's URL parser and random numbers", () => {
    expect(results.platform).toEqual({ url: 'https://example.com/b', uuidVersion: '4' });
  });

  it('decodes and encodes a model', () => {
    expect(results.models).toEqual({
      encoded: {
        email: 'kim@example.com',
        total: { amount: '12.50', currency: 'USD' },
        placedAt: '2026-03-01T09:30:00.000Z',
        card: '************1111',
      },
      issues: [
        ['total', 'min'],
        ['card', 'check_digit'],
      ],
    });
  });
});
