import type { Rule } from 'eslint';

export const layout: Rule.RuleModule;
