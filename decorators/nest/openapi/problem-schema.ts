import type { JsonSchema } from '../../../src/domain/schema/context.js';

/** The schema of `ProblemDetails`. */
export const PROBLEM_SCHEMA: JsonSchema = {
  type: 'object',
  description: 'RFC 9457 problem details.',
  properties: {
    type: { type: 'string', enum: ['about:blank'] },
    title: { type: 'string', enum: ['Bad Request'] },
    status: { type: 'integer', enum: [400] },
    detail: { type: 'string', description: 'The first issue, as one line.' },
    in: { type: 'string', enum: ['body', 'query', 'path'], description: 'Where the paths start.' },
    issues: {
      type: 'array',
      items: {
        type: 'object',
        properties: {
          code: { type: 'string', description: 'A stable name for what is wrong.' },
          path: { type: 'array', items: { anyOf: [{ type: 'string' }, { type: 'integer' }] } },
          message: { type: 'string' },
          params: { type: 'object', description: 'The facts in the message, for wording of your own.' },
        },
        required: ['code', 'path', 'message', 'params'],
      },
    },
  },
  required: ['type', 'title', 'status', 'detail', 'issues'],
  example: {
    type: 'about:blank',
    title: 'Bad Request',
    status: 400,
    detail: 'name: name is required.',
    in: 'body',
    issues: [{ code: 'required', path: ['name'], message: 'name is required.', params: { domain: 'name' } }],
  },
};
