import ts from 'typescript';
import type { LintRule } from '../plugin-types.js';
import { defineRule } from '../rule.js';
import { checkCall } from './coercion/calls.js';
import { checkBinary, checkUnary } from './coercion/operators.js';

export const noCoercion: LintRule = defineRule(
  'Do not use a value where JavaScript calls `valueOf`, which throws',
  function* (node, program) {
    if (ts.isBinaryExpression(node)) yield* checkBinary(program, node);
    else if (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node))
      yield* checkUnary(program, node);
    else if (ts.isCallOrNewExpression(node)) yield* checkCall(program, node);
  },
);
