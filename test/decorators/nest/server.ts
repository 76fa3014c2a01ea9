import type { INestApplication, LoggerService, ModuleMetadata, Type } from '@nestjs/common';
import { Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { ExpressAdapter } from '@nestjs/platform-express';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { afterAll, beforeAll } from 'vitest';

export const PLATFORMS = ['Express', 'Fastify'] as const;
export type Platform = (typeof PLATFORMS)[number];

export interface Answer {
  readonly status: number;
  readonly type: string | undefined;
  readonly text: string;
  readonly body: any;
  /** The issues of a problem, each as its path and code. */
  readonly issues: string[] | undefined;
}

/** What Nest has logged as errors and warnings. */
export const logged: unknown[] = [];
const note = (entry: unknown) => void logged.push(entry);
const logger: LoggerService = { log: () => undefined, warn: note, error: note };

export function createApp(platform: Platform, metadata: ModuleMetadata): Promise<INestApplication> {
  @Module(metadata)
  class Root {}
  const adapter = platform === 'Express' ? new ExpressAdapter() : new FastifyAdapter();
  return NestFactory.create(Root, adapter, { logger, abortOnError: false });
}

/** Serves a controller on loopback for the tests of a suite. A body that is text is sent as it is. */
export function serve(
  platform: Platform,
  module: Type | ModuleMetadata,
  setUp: (app: INestApplication) => unknown = () => undefined,
): (route: string, body?: unknown, headers?: Record<string, string>) => Promise<Answer> {
  let app: INestApplication;
  let url: string;
  beforeAll(async () => {
    app = await createApp(platform, typeof module === 'function' ? { controllers: [module] } : module);
    setUp(app);
    await app.listen(0, '127.0.0.1');
    url = await app.getUrl();
  });
  afterAll(() => app.close());
  return async (route, sent, headers) => {
    const [method, path] = route.split(' ') as [string, string];
    const response = await fetch(url + path, {
      method,
      headers: {
        connection: 'close',
        ...(sent !== undefined && { 'content-type': 'application/json' }),
        ...headers,
      },
      body: sent === undefined ? null : typeof sent === 'string' ? sent : JSON.stringify(sent),
    });
    const text = await response.text();
    const type = response.headers.get('content-type')?.split(';')[0];
    const body = type?.endsWith('json') ? JSON.parse(text) : undefined;
    const issues = body?.issues?.map(({ path, code }: any) => `${path.join('.')} ${code}`.trim());
    return { status: response.status, type, text, body, issues };
  };
}
