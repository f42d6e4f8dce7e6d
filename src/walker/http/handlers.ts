import { ts } from "ts-morph";
import type { DraftAddress, DraftRoute } from "../seam/draft-api";
import type { Annotation } from "../source/annotation";
import type { Code } from "../source/code";
import { nameWord } from "../source/names";

export type ApiNode = ts.ClassDeclaration | ts.InterfaceDeclaration | ts.TypeAliasDeclaration;

export function isApiNode(node: ts.Node): node is ApiNode {
  return ts.isClassDeclaration(node) || ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node);
}

/** A method of a contract or controller, which may turn out to be a route. */
export interface Handler {
  name: string;
  /** What the names of its inline types start with: `PlayersSearch`. */
  stem: string;
  node: ts.Declaration;
  /** The contract or controller, which `node` may be inherited by. */
  owner: ts.Declaration;
  arguments: Argument[];
  /** Inferring it checks the method's body and what that calls, which is most of the time that a server takes. */
  returns: () => ts.Type;
  signature: ts.SignatureDeclaration;
  annotation: Annotation;
}

export interface Argument {
  /** Empty for a destructuring pattern. */
  name: string;
  node: ts.ParameterDeclaration;
  type: ts.Type;
}

/** What differs between contracts and NestJS controllers. */
export interface Dialect {
  prefix: string;
  /** Those that the type of the API does not show. */
  hiddenHandlers?: (apiName: string) => Handler[];
  /** Undefined for a method that is no route, or whose problem has been reported. */
  routeOf: (handler: Handler) => DraftRoute | undefined;
  /** Where a route under `@csIgnore` is served. */
  addressOf: (handler: Handler) => DraftAddress | undefined;
}

/** Inherited methods too, with the type arguments that `owner` gives them. */
export function handlersOf(code: Code, owner: ts.Declaration, apiName: string): Handler[] {
  const properties = code.checker.getPropertiesOfType(code.checker.getTypeAtLocation(owner));
  return properties.flatMap((symbol) => handlerOf(code, owner, apiName, symbol) ?? []);
}

export function handlerOf(
  { checker, annotations }: Code,
  owner: ts.Declaration,
  apiName: string,
  symbol: ts.Symbol,
): Handler | undefined {
  const node = symbol.declarations?.find((it) => ts.isMethodDeclaration(it) && it.body) ?? symbol.declarations?.[0];
  if (!node || ts.isParameter(node)) return undefined;
  const [called] = checker.getTypeOfSymbol(symbol).getNonNullableType().getCallSignatures();
  // Of overloads, only the implementation has decorators.
  const isOverloaded = ts.isMethodDeclaration(node) && called?.declaration !== node;
  const signature = isOverloaded ? checker.getSignatureFromDeclaration(node) : called;
  if (!signature?.declaration || ts.isJSDocSignature(signature.declaration)) return undefined;

  const declared = signature.declaration.parameters.filter(({ name }) => name.getText() !== "this");
  const args = declared.map((parameter, index) => ({
    name: ts.isIdentifier(parameter.name) ? parameter.name.text : "",
    node: parameter,
    type: checker.getTypeOfSymbol(signature.parameters[index]!),
  }));
  const { name } = symbol;
  const stem = apiName + nameWord(name);
  const returns = (): ts.Type => signature.getReturnType();
  const annotation = annotations.of(node, owner);
  return { name, stem, node, owner, arguments: args, returns, signature: signature.declaration, annotation };
}
