import { ts } from "ts-morph";
import { isThisType, objectTypeOf } from "../compiler/internals";
import { isPlatformFile } from "../compiler/library-files";
import { isDependency } from "../compiler/sources";
import { presentMembersOf } from "../compiler/types";

/** What `toJSON()` returns, unless that is the object itself or says nothing. */
export function jsonTypeOf(checker: ts.TypeChecker, type: ts.Type): ts.Type | undefined {
  const result = resultOfToJson(checker, type);
  if (!result || result.symbol === type.symbol || result.flags & ts.TypeFlags.TypeParameter) return undefined;
  return isShapeless(result, type) ? undefined : result;
}

export function hasVagueToJson(checker: ts.TypeChecker, type: ts.Type): boolean {
  const result = resultOfToJson(checker, type);
  return result !== undefined && isShapeless(result, type);
}

/** Who wrote the `toJSON()` of a type, if it has one. */
export function authorOfToJson(type: ts.Type): "platform" | "library" | "user" | undefined {
  const files = type.getProperty("toJSON")?.declarations?.map((node) => node.getSourceFile());
  if (!files?.length) return undefined;
  if (files.some((file) => isPlatformFile(file.fileName))) return "platform";
  return files.every(isDependency) ? "library" : "user";
}

function resultOfToJson(checker: ts.TypeChecker, type: ts.Type): ts.Type | undefined {
  const method = type.getProperty("toJSON");
  const signature = method && presentMembersOf(checker.getTypeOfSymbol(method))[0]?.getCallSignatures()[0];
  return signature && (spreadOfThis(checker, type, signature) ?? signature.getReturnType());
}

/** `toJSON() { return instanceToPlain(this) }` says nothing, and the members say more. */
function isShapeless(result: ts.Type, type: ts.Type): boolean {
  const { Any, Unknown, NonPrimitive } = ts.TypeFlags;
  const values = result.getProperties().length === 0 ? result.getStringIndexType() : undefined;
  if ((values ?? result).flags & Any) return true;
  // The user's own `unknown` or `object` is taken at its word. A library's would cost its heirs all their members.
  const isBlank = result.flags & ts.TypeFlags.Object && result.getProperties().length === 0 && !values;
  return authorOfToJson(type) === "library" && Boolean((values ?? result).flags & (Unknown | NonPrimitive) || isBlank);
}

/** For `{ ...this, password: undefined }` the checker gives `this & { ... }`, though the later members replace. */
function spreadOfThis(checker: ts.TypeChecker, type: ts.Type, { declaration }: ts.Signature): ts.Type | undefined {
  if (!declaration || !ts.isMethodDeclaration(declaration) || declaration.type) return undefined;
  const written = checker.getSignatureFromDeclaration(declaration)?.getReturnType();
  if (!written?.isIntersection() || !written.types.some(isThisType)) return undefined;
  const properties = written.types.flatMap((part) => (isThisType(part) ? type : part).getProperties());
  const sent = properties.filter(({ name }) => name !== "toJSON");
  return objectTypeOf(checker, sent);
}
