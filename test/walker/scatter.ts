import { ts } from "ts-morph";

function namesOf(statement: ts.Statement): string[] {
  const nodes = ts.isVariableStatement(statement) ? statement.declarationList.declarations : [statement];
  return nodes.flatMap((node) => (node as ts.NamedDeclaration).name?.getText() ?? []);
}

function exportedText(statement: ts.Statement) {
  const modifiers = ts.canHaveModifiers(statement) ? ts.getModifiers(statement) : undefined;
  const isExported = modifiers?.some(({ kind }) => kind === ts.SyntaxKind.ExportKeyword);
  const comments = statement.getFullText().slice(0, statement.getLeadingTriviaWidth());
  return `${comments}${isExported || namesOf(statement).length === 0 ? "" : "export "}${statement.getText()}`;
}

/** One source as files of up to `size` declarations each, in the same order, which import one another. */
export function scatter(source: string, size: number): Record<string, string> {
  const { statements } = ts.createSourceFile("whole.ts", source, ts.ScriptTarget.Latest, true);
  const imports = statements.filter(ts.isImportDeclaration).map((statement) => statement.getText());
  const declarations = statements.filter((statement) => !ts.isImportDeclaration(statement));
  // Declarations of one name merge, and so have to stay together.
  const homes = new Map<string, string>();
  const files = new Map<string, ts.Statement[]>();
  declarations.forEach((statement, index) => {
    const names = namesOf(statement);
    const home = homes.get(names[0]) ?? `part${String(Math.floor(index / size)).padStart(3, "0")}`;
    for (const name of names) homes.set(name, home);
    files.set(home, [...(files.get(home) ?? []), statement]);
  });
  return Object.fromEntries(
    [...files].map(([file, own]) => {
      const others = [...homes].filter(([, home]) => home !== file);
      const lines = [
        ...imports,
        ...others.map(([name, home]) => `import { ${name} } from "./${home}";`),
        ...own.map(exportedText),
      ];
      return [`${file}.ts`, lines.join("\n")];
    }),
  );
}
