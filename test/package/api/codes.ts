import ts from 'typescript';

/** The codes written out in the source: text given to a parameter or a property that is named `code`. */
export function codesInSource(): { errors: string[]; findings: string[] } {
  const { config } = ts.readConfigFile('tsconfig.build.json', (path) => ts.sys.readFile(path));
  const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, process.cwd());
  const program = ts.createProgram(fileNames, options);
  const checker = program.getTypeChecker();

  function codesAt(node: ts.Node): string[] {
    if (ts.isPropertyAssignment(node) && node.name.getText() === 'code') return words(node.initializer);
    if (!ts.isCallExpression(node)) return [];
    return node.arguments.flatMap((argument, index) =>
      words(argument).filter(() => checker.getResolvedSignature(node)?.parameters[index]?.name === 'code'),
    );
  }

  const [errors, findings] = [new Set<string>(), new Set<string>()];
  for (const name of fileNames) {
    const found = name.includes('/src/tools/testing/check') ? findings : errors;
    const visit = (node: ts.Node): void => {
      for (const code of codesAt(node)) found.add(code);
      node.forEachChild(visit);
    };
    visit(program.getSourceFile(name)!);
  }
  return { errors: [...errors].sort(), findings: [...findings].sort() };
}

function words(node: ts.Expression): string[] {
  if (ts.isConditionalExpression(node)) return [...words(node.whenTrue), ...words(node.whenFalse)];
  return ts.isStringLiteral(node) && /^[a-z][a-z_]+$/.test(node.text) ? [node.text] : [];
}
