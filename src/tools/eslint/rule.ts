// Connects a check of TypeScript's syntax tree to ESLint.
import type { Rule } from 'eslint';
import ts from 'typescript';
import type { LintRule } from './plugin-types.js';

/** New text for a node. */
export interface Edit {
  readonly node: ts.Node;
  readonly text: string;
  /** A safe edit is applied by `--fix`. Any other is only suggested. */
  readonly isSafe?: boolean;
}

export interface Finding {
  readonly node: ts.Node;
  readonly message: string;
  readonly edits?: readonly (Edit | undefined)[];
}

/** Gives what is wrong with one node. It is called for every node of a file. */
export type Check = (node: ts.Node, program: ts.Program) => Iterable<Finding>;

/** What the parser of typescript-eslint provides. Another parser provides none of it. */
interface Services {
  readonly program?: ts.Program | null;
  readonly esTreeNodeToTSNodeMap: { get(node: unknown): ts.Node };
  readonly tsNodeToESTreeNodeMap: { get(node: ts.Node): Rule.Node };
}

export function defineRule(description: string, check: Check): LintRule {
  return {
    meta: { type: 'problem', docs: { description }, fixable: 'code', hasSuggestions: true, schema: [] },
    create(given) {
      const context = given as Rule.RuleContext;
      const services = context.sourceCode.parserServices as Services | undefined;
      const program = services?.program;
      if (!program) {
        throw new Error(
          `${context.id} needs type information, and has none for ${context.filename}. In your ESLint config, ` +
            'set languageOptions: { parser: tseslint.parser, parserOptions: { projectService: true } }, ' +
            'or turn the rule off for this file.',
        );
      }
      const visit = (node: ts.Node): void => {
        for (const finding of check(node, program)) report(context, services, program, finding);
        ts.forEachChild(node, visit);
      };
      return { Program: () => visit(services.esTreeNodeToTSNodeMap.get(context.sourceCode.ast)) };
    },
  };
}

function report(context: Rule.RuleContext, services: Services, program: ts.Program, finding: Finding): void {
  const { sourceCode } = context;
  const nodes = services.tsNodeToESTreeNodeMap;
  const edits = (finding.edits ?? []).filter((edit) => edit !== undefined);
  const apply = (edit: Edit) => (fixer: Rule.RuleFixer) => {
    const target = nodes.get(edit.node);
    // In `return!a`, the new text must not run into the keyword.
    const gap = /\w/.test(sourceCode.text.charAt((target.range?.[0] ?? 0) - 1)) ? ' ' : '';
    return fixer.replaceText(target, gap + edit.text);
  };
  const keepsComments = ({ node, text }: Edit): boolean =>
    sourceCode.getCommentsInside(nodes.get(node)).every(({ value }) => text.includes(value));
  const fix = edits.find(
    (edit) => edit.isSafe && knowsNull(program) && keepsComments(edit) && !mayJoinStatements(edit),
  );
  context.report({
    node: nodes.get(finding.node),
    message: finding.message,
    ...(fix
      ? { fix: apply(fix) }
      : { suggest: edits.map((edit) => ({ desc: `Write \`${edit.text}\`.`, fix: apply(edit) })) }),
  });
}

/** Without `strictNullChecks` any value may be null, and a method call on it may throw. */
function knowsNull(program: ts.Program): boolean {
  const { strict, strictNullChecks } = program.getCompilerOptions();
  return strictNullChecks ?? strict ?? Number.parseInt(ts.versionMajorMinor) >= 6;
}

/** In code without semicolons, a line that starts with a bracket continues the line before it. */
function mayJoinStatements({ node, text }: Edit): boolean {
  const statement = ts.findAncestor(node, ts.isExpressionStatement);
  return text.startsWith('(') && !node.getText().startsWith('(') && statement?.getStart() === node.getStart();
}
