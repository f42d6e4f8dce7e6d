import { ts } from "ts-morph";
import { diagnose, type Diagnostic } from "../../model/diagnostics";
import { isPlatformFile } from "../compiler/library-files";
import { runtimeBehind } from "../compiler/other-runtimes";
import { specifierOf } from "../compiler/program";
import { followImports, isGeneric, typeDeclarationsOf } from "../compiler/symbols";
import { isErrorType } from "../compiler/types";
import type { Code } from "../source/code";
import { Question } from "../source/memo";
import { instanceOf } from "../values/expressions";
import type { Walk } from "./walk";

/** What the names in a written type say that the checker's type for it no longer does. */
export interface Mentions {
  /** The checker turns a name that it cannot resolve into `any`, and `Omit` or `extends` hide even that. */
  problems: Diagnostic[];
  /** Aliases that are not generic, outermost first. */
  aliases: ts.Symbol[];
  /** The operands of `typeof`. */
  values: ts.Node[];
  /** The literal types, in written order. */
  literals: ts.LiteralTypeNode[];
}

/** The rest of a longer chain is looked at when the walk gets there. */
const ALIASES_FOLLOWED = 64;

const NOTHING: Mentions = { problems: [], aliases: [], values: [], literals: [] };

const MENTIONS = new Question<Mentions>();

/** Looks at the written type of a member, or at the right side or the parents of a type declaration. */
export function mentionsOf(walk: Walk, node: ts.Node, depth = 0): Mentions {
  const written = writtenTypesOf(node);
  if (depth > ALIASES_FOLLOWED || written.every(mentionsNothing)) return NOTHING;
  return walk.memo.remember(node, MENTIONS, () => scan(walk, written, depth), NOTHING);
}

function mentionsNothing(type: ts.Node): boolean {
  return ts.isToken(type) || (ts.isArrayTypeNode(type) && ts.isToken(type.elementType));
}

function writtenTypesOf(node: ts.Node): readonly ts.Node[] {
  if (ts.isInterfaceDeclaration(node) || ts.isClassLike(node)) {
    return node.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types ?? [];
  }
  if (ts.isTypeNode(node)) return [node];
  const { type } = node as { type?: ts.TypeNode };
  return type ? [type] : [];
}

function scan(walk: Walk, written: readonly ts.Node[], depth: number): Mentions {
  const found: Mentions = { problems: [], aliases: [], values: [], literals: [] };
  const followed = new Set<ts.Node>();
  const follow = (name: ts.Node): void => {
    const symbol = resolve(walk, name, found.problems);
    if (symbol && symbol.flags & ts.SymbolFlags.TypeAlias && !isGeneric(symbol)) found.aliases.push(symbol);
    for (const declaration of typeDeclarationsOf(symbol)) {
      const file = declaration.getSourceFile();
      if (isPlatformFile(file.fileName) || followed.has(declaration)) continue;
      followed.add(declaration);
      if (walk.annotations.of(declaration).hint?.converter !== undefined) continue;
      // The inside of a package's generic machinery may name things that the model never needs.
      if (isGeneric(symbol) && ts.isTypeAliasDeclaration(declaration) && !walk.isOwnFile(file)) continue;
      const inner = mentionsOf(walk, declaration, depth + 1);
      found.problems.push(...walk.sources.problemsOf(file), ...inner.problems);
      if (!ts.isTypeAliasDeclaration(declaration)) continue;
      found.aliases = [...new Set([...found.aliases, ...inner.aliases])];
      found.values = [...new Set([...found.values, ...inner.values])];
      found.literals = [...new Set([...found.literals, ...inner.literals])];
    }
  };
  // Of a parent that a call computes, such as a mixin, the checker hides what it could not resolve.
  const visitParent = (node: ts.Expression): void => {
    if (ts.isIdentifier(node) || ts.isPropertyAccessExpression(node)) return follow(node);
    if (!ts.isCallExpression(node)) {
      // A cast says what the parent has, unless it says `any`.
      const made = instanceOf(walk.checker, node);
      if (!made || made.flags & ts.TypeFlags.Any) found.problems.push(unresolved(walk, node));
      return;
    }
    const isKnown = walk.libraries.understandsParent(node);
    if (!isKnown && isErrorType(walk.checker.getTypeAtLocation(node.expression))) {
      found.problems.push(unresolved(walk, node.expression));
    }
    node.arguments.filter((it) => ts.isIdentifier(it) || ts.isCallExpression(it)).forEach(visitParent);
  };
  const visit = (node: ts.Node): void => {
    // Members are looked at one by one, and only if they are exported.
    if (ts.isTypeLiteralNode(node))
      return node.members.filter(ts.isIndexSignatureDeclaration).forEach(({ type }) => visit(type));
    if (ts.isFunctionTypeNode(node) || ts.isConstructorTypeNode(node)) return;
    if (ts.isLiteralTypeNode(node)) return void found.literals.push(node);
    if (ts.isTypeReferenceNode(node)) follow(node.typeName);
    else if (ts.isImportTypeNode(node)) follow(node.qualifier ?? node);
    else if (ts.isTypeQueryNode(node) && resolve(walk, node.exprName, found.problems)) found.values.push(node.exprName);
    else if (ts.isExpressionWithTypeArguments(node)) {
      visitParent(node.expression);
      return node.typeArguments?.forEach(visit);
    }
    ts.forEachChild(node, visit);
  };
  written.forEach(visit);
  found.problems = [...new Set(found.problems)];
  return found;
}

function resolve(code: Code, name: ts.Node, problems: Diagnostic[]): ts.Symbol | undefined {
  const { checker } = code;
  const local = checker.getSymbolAtLocation(name);
  const symbol = local && followImports(checker, local);
  if (
    symbol &&
    !checker.isUnknownSymbol(symbol) &&
    (symbol.declarations?.length || symbol.flags & ts.SymbolFlags.Property)
  )
    return symbol;
  if (!/^(?:const|globalThis|undefined)$/.test(name.getText())) problems.push(unresolved(code, name));
  return undefined;
}

/** Names the import that failed, which may be in a file that only passes the name on. */
export function unresolved(code: Code, name: ts.Node): Diagnostic {
  const { checker } = code;
  let first = name;
  while (ts.isQualifiedName(first) || ts.isPropertyAccessExpression(first)) {
    first = ts.isQualifiedName(first) ? first.left : first.expression;
  }
  let source = ts.findAncestor(name, ts.isImportTypeNode) as ts.Node | undefined;
  let symbol = checker.resolveName(first.getText(), first, ts.SymbolFlags.Alias, true);
  for (const seen = new Set<ts.Symbol>(); symbol && symbol.flags & ts.SymbolFlags.Alias && !seen.has(symbol);) {
    seen.add(symbol);
    source = ts.findAncestor(symbol.declarations?.[0], (node) => specifierOf(node) !== undefined) ?? source;
    symbol = checker.getImmediateAliasedSymbol(symbol);
  }
  const specifier = source && specifierOf(source);
  if (!specifier || !ts.isStringLiteral(specifier)) {
    return diagnose("unresolvedName", { name: name.getText() }, code.sources.locate(first));
  }
  const isMissing = checker.getSymbolAtLocation(specifier) === undefined;
  const runtime = isMissing && runtimeBehind(code.sources.disk, specifier.text, specifier.getSourceFile().fileName);
  const problem = diagnose(
    runtime === "deno" ? "importOfDeno" : runtime === "pnp" ? "importOfPnp" : "unresolvedImport",
    { name: name.getText(), module: specifier.text },
    code.sources.locate(specifier),
  );
  return { ...problem, related: [code.sources.locate(first)] };
}
