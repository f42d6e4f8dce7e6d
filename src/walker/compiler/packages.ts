import { ts } from "ts-morph";
import { importsOf } from "./program";

/** The package that an import names: `@nestjs/common` for `@nestjs/common/pipes`. Undefined for a path. */
export function packageOfImport(specifier: string): string | undefined {
  if (specifier.startsWith(".") || specifier.startsWith("/")) return undefined;
  const [first, second] = specifier.split("/");
  return first!.startsWith("@") ? `${first}/${second}` : first;
}

/** The installed package that holds a file. The types in `@types/three` count as `three`. */
export function packageOfFile({ fileName }: ts.SourceFile): string | undefined {
  const inside = fileName.split("/node_modules/").slice(1).at(-1);
  const name = inside === undefined ? undefined : packageOfImport(inside);
  if (!name?.startsWith("@types/")) return name;
  const typed = name.slice("@types/".length);
  return typed.includes("__") ? `@${typed.replace("__", "/")}` : typed;
}

/** The folder of the installed package that holds a file. */
export function packageFolderOf(path: string): string | undefined {
  return /^.*\/node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path)?.[0];
}

/** `@scope/*` in the list stands for every package of that scope. */
export function isInPackages(name: string | undefined, packages: readonly string[]): boolean {
  if (name === undefined) return false;
  return packages.some((it) => (it.endsWith("/*") ? name.startsWith(it.slice(0, -1)) : it === name));
}

/** The packages that a program holds or imports. They need not be installed. */
export function packagesOf(program: ts.Program): Set<string> {
  const names = program
    .getSourceFiles()
    .flatMap((file) => [
      packageOfFile(file),
      ...[...importsOf(file), ...requiresOf(file).map(({ specifier }) => specifier)].map(packageOfImport),
    ]);
  return new Set(names.filter((name) => name !== undefined));
}

/** Each `const name = require("specifier")` at the top of a file. */
export function requiresOf(file: ts.SourceFile): { name: ts.BindingName; specifier: string }[] {
  const statements = file.isDeclarationFile ? [] : file.statements.filter(ts.isVariableStatement);
  return statements
    .flatMap(({ declarationList }) => declarationList.declarations)
    .flatMap(({ name, initializer: call }) => {
      const isRequire =
        call && ts.isCallExpression(call) && ts.isIdentifier(call.expression) && call.expression.text === "require";
      const [specifier] = isRequire ? call.arguments : [];
      return specifier && ts.isStringLiteralLike(specifier) ? [{ name, specifier: specifier.text }] : [];
    });
}
