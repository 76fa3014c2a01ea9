// The plugin's public types. They name no type of ESLint, so they fit every version of it.

/** An ESLint rule. */
export interface LintRule {
  readonly meta: {
    readonly type: 'problem';
    readonly docs: { readonly description: string };
    readonly fixable: 'code';
    readonly hasSuggestions: true;
    readonly schema: [];
  };
  readonly create: (context: unknown) => { Program: () => void };
}

/** One entry of a flat config. */
export interface Config {
  name: string;
  files: string[];
  plugins: Record<string, Pick<Plugin, 'meta' | 'rules'>>;
  rules: Record<string, 'error'>;
}

/** An ESLint plugin. */
export interface Plugin {
  readonly meta: { readonly name: string; readonly namespace: string };
  readonly rules: Readonly<Record<string, LintRule>>;
  readonly configs: { readonly recommended: Config };
}
