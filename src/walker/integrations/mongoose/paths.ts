import { ts } from "ts-morph";
import { arrayOf, unionOf } from "../../compiler/internals";
import { presentMembersOf } from "../../compiler/types";
import type { MemberRules } from "../../seam/member-rules";
import type { Code } from "../../source/code";
import { itemsOf } from "../../values/expressions";
import { optionOf } from "../shared/arguments";
import { inPlaceOf, isDeclaredBy, itemOrSelf } from "../shared/library-types";
import { definitionOf, propOf, schemaAround, settingOf } from "./schemas";

/** What the options of a path say about its JSON. */
export function pathRules(symbol: ts.Symbol, _owner: ts.Type, code: Code): MemberRules | undefined {
  const { checker } = code;
  const node = symbol.declarations?.[0];
  if (!node) return symbol.name === "__v" ? { format: "int32" } : undefined;
  // That of Typegoose's `Base` is a virtual.
  if (symbol.name === "id" && isDeclaredBy(symbol, ["@typegoose/typegoose"])) return { optional: true };
  if (ts.isPropertyAssignment(node)) {
    const isHidden = schemaAround(checker, node) && settingOf(code, node.initializer, "select") === false;
    return isHidden ? { optional: true } : undefined;
  }
  if (!ts.isPropertyDeclaration(node)) return undefined;
  const prop = propOf(checker, node);
  if (prop) return propRules(code, symbol, prop.args[0]);
  // A member that is no path is a virtual at most. `_id` is always there, as far as the user has declared it.
  const isBesidePaths = node.parent.name && definitionOf(checker.getTypeAtLocation(node.parent.name), code);
  return isBesidePaths && symbol.name !== "_id" ? { optional: true } : undefined;
}

function propRules(code: Code, symbol: ts.Symbol, options: ts.Expression | undefined): MemberRules {
  const { checker } = code;
  const type = checker.getTypeOfSymbol(symbol);
  const isList = itemOrSelf(checker, type) !== type.getNonNullableType();
  const fallback = optionOf(checker, options, "default");
  const required = [settingOf(code, options, "required")].flat()[0] === true;
  const hasFallback = fallback ? fallback.getText() !== "undefined" : isList;
  const isVirtual = optionOf(checker, options, "foreignField") !== undefined;
  const isAlwaysThere =
    (required || hasFallback || symbol.name === "_id") && !isVirtual && settingOf(code, options, "select") !== false;
  const sentAs = isReference(checker, options) && !isVirtual ? orId(checker, type, isList) : undefined;
  return {
    ...((!isAlwaysThere || (!isList && !sentAs && mayBeEmptyObject(type))) && { optional: true }),
    ...(fallback?.kind === ts.SyntaxKind.NullKeyword && { nullable: true }),
    ...(sentAs && { sentAs }),
  };
}

/** Mongoose leaves an empty object or map out of the JSON. */
function mayBeEmptyObject(type: ts.Type): boolean {
  return presentMembersOf(type).some(
    (it) => it.flags & ts.TypeFlags.Object && !it.getProperty("toJSON") && it.symbol?.name !== "ObjectId",
  );
}

/** `{ ref }`, `[{ ref }]` or `{ type: [{ ref }] }`. */
function isReference(checker: ts.TypeChecker, options: ts.Expression | undefined): boolean {
  const holders = [options, optionOf(checker, options, "type")].flatMap((it) => (it ? itemsOf(checker, it) : []));
  return holders
    .filter(ts.isObjectLiteralExpression)
    .some((it) => optionOf(checker, it, "ref") ?? optionOf(checker, it, "refPath"));
}

/** A reference that is declared as its document is an id until it is populated. */
function orId(checker: ts.TypeChecker, type: ts.Type, isList: boolean): ts.Type | undefined {
  const item = itemOrSelf(checker, type);
  const isDocument = (member: ts.Type): boolean =>
    (member.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection)) !== 0 && member.symbol?.name !== "ObjectId";
  if (!presentMembersOf(item).every(isDocument)) return undefined;
  const either = unionOf(checker, [item, checker.getStringType()]);
  return inPlaceOf(checker, type, isList ? arrayOf(checker, either) : either);
}
