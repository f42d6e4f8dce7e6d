import { ts } from "ts-morph";
import { presentMembersOf, primitiveOf } from "../../compiler/types";
import { isAnyOrUnknown } from "../../http/shapes";
import type { Code } from "../../source/code";
import { constantOf } from "../../values/expressions";
import { membersRead, usesOfValue, type ValueUse } from "../../values/flow";
import {
  calledName,
  functionOf,
  isCallOf,
  nodesIn,
  returnedBy,
  unwrapped,
  type WrittenFunction,
} from "../../values/functions";
import { isOptionSet } from "../shared/arguments";
import { decoratorsOf } from "./decorators";

/* Reads what `@Transform` does to a member. Its `value` is `any`, so the member's declared type stands in for it. */

const KEEP_TEXT = ["toString", "trim", "toLowerCase", "toUpperCase", "replace", "replaceAll"];

/** How the server takes a member apart that arrives as text. */
export interface TextParsing {
  /** Undefined when it is parsed as JSON. */
  separator?: string;
  /** It looks at the value first, and so lets through one that is no text. */
  isGuarded: boolean;
}

type JsonKind = "string" | "number" | "boolean" | "list" | "object";

export function textParsingOf(code: Code, symbol: ts.Symbol): TextParsing | undefined {
  const { checker } = code;
  for (const transform of transformsOf(checker, symbol, "toPlainOnly")) {
    const value = valueUsesIn(checker, transform);
    const isGuarded = value.some(isGuard) || nodesIn(transform, ts.isTryStatement).length > 0;
    const calls = [...nodesIn(transform, ts.isCallExpression), ...value.map(({ node }) => node.parent)];
    if (calls.some((call) => isCallOf(call, "JSON", "parse"))) return { isGuarded };
    const isList = kindsOf(checker, checker.getTypeOfSymbol(symbol)).includes("list");
    const separator = isList ? separatorIn(code, value) : undefined;
    if (separator !== undefined) return { separator, isGuarded };
  }
  return undefined;
}

/** Whether a transform plainly takes or gives another kind of JSON than the member is declared with. */
export function changesType(code: Code, symbol: ts.Symbol): boolean {
  const { checker } = code;
  const transforms = transformsOf(checker, symbol);
  if (transforms.length === 0) return false;
  const declared = checker.getTypeOfSymbol(symbol).getNonNullableType();
  const kinds = kindsOf(checker, declared);
  if (kinds.length === 0 || textParsingOf(code, symbol)) return false;

  return transforms.some((transform) => {
    const value = valueUsesIn(checker, transform);
    const results = returnedBy(transform).flatMap((it) => resultTypesOf(checker, it, value, declared));
    const givesOther = results.flatMap((type) => kindsOf(checker, type)).some((kind) => !kinds.includes(kind));
    // A query holds any scalar as text, so only a list or an object is wrong to treat as text.
    const isStructure = kinds.every((kind) => kind === "list" || kind === "object");
    const lacks = (key: string | undefined): boolean => key !== undefined && !checker.getPropertyOfType(declared, key);
    const takesOther = isStructure && !value.some(isGuard) && membersRead(checker, value).some(({ key }) => lacks(key));
    return givesOther || (takesOther && !declared.getStringIndexType());
  });
}

/** `without` leaves out those that run in that direction only. */
function transformsOf(checker: ts.TypeChecker, symbol: ts.Symbol, without?: "toPlainOnly"): WrittenFunction[] {
  const uses = symbol.declarations?.flatMap((declaration) => decoratorsOf(checker, declaration)) ?? [];
  return uses.flatMap(({ known, args: [written, options] }) => {
    if (known !== "Transform" || !written || (without && isOptionSet(checker, options, without))) return [];
    // A function may make the transform, as in `@Transform(splitOn(","))`.
    const made = checker.getTypeAtLocation(written).getCallSignatures()[0]?.declaration;
    return functionOf(checker, written) ?? (made && functionOf(checker, made)) ?? [];
  });
}

function valueUsesIn(checker: ts.TypeChecker, { parameters: [given] }: WrittenFunction): ValueUse[] {
  const members = given ? membersRead(checker, usesOfValue(checker, given)) : [];
  return members.filter(({ key }) => key === "value").flatMap((member) => member.uses());
}

function isGuard({ node: { parent } }: ValueUse): boolean {
  const isInstanceTest = ts.isBinaryExpression(parent) && parent.operatorToken.kind === ts.SyntaxKind.InstanceOfKeyword;
  return isInstanceTest || ts.isTypeOfExpression(parent) || isCallOf(parent, "Array", "isArray");
}

function separatorIn(code: Code, uses: readonly ValueUse[]): string | undefined {
  for (const { node, calls } of uses) {
    const call = ts.isPropertyAccessExpression(node.parent) ? node.parent.parent : node.parent;
    if (!ts.isCallExpression(call)) continue;
    const name = calledName(call) ?? "";
    const [written] = call.arguments;
    const isStillText = name === "String" || KEEP_TEXT.includes(name);
    const later = isStillText ? separatorIn(code, usesOfValue(code.checker, call, calls)) : undefined;
    const separator = name === "split" && written ? separatorOf(code, written) : later;
    if (separator !== undefined) return separator;
  }
  return undefined;
}

function separatorOf(code: Code, written: ts.Expression): string | undefined {
  if (ts.isRegularExpressionLiteral(written)) return written.text.includes(",") ? "," : undefined;
  const text = constantOf(code, written);
  return typeof text === "string" && text !== "" ? text : undefined;
}

/** Empty where nothing is known. */
function resultTypesOf(
  checker: ts.TypeChecker,
  written: ts.Expression,
  value: ValueUse[],
  declared: ts.Type,
): ts.Type[] {
  const inside = (part: ts.Expression): ts.Type[] => resultTypesOf(checker, part, value, declared);
  const node = unwrapped(written);
  if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse].flatMap(inside);
  if (value.some((use) => ts.isExpression(use.node) && unwrapped(use.node) === node)) return [declared];
  const checked = checker.getTypeAtLocation(node);
  if (!isAnyOrUnknown(checked)) return [checked];
  if (ts.isCallExpression(node)) {
    return inside(node.expression).flatMap((callee) => callee.getCallSignatures()[0]?.getReturnType() ?? []);
  }
  if (!ts.isPropertyAccessExpression(node)) return [];
  return inside(node.expression).flatMap((owner) => {
    const property = checker.getPropertyOfType(checker.getApparentType(owner.getNonNullableType()), node.name.text);
    return property ? [checker.getTypeOfSymbol(property)] : [];
  });
}

/** Empty for a type that says nothing. */
function kindsOf(checker: ts.TypeChecker, type: ts.Type): JsonKind[] {
  if (isAnyOrUnknown(type) || type.flags & ts.TypeFlags.Instantiable) return [];
  return presentMembersOf(type).flatMap((member): JsonKind[] => {
    const flags = primitiveOf(checker, member)?.flags;
    if (flags === undefined) return objectKindsOf(checker, member);
    if (flags & ts.TypeFlags.BigIntLike) return ["string", "number"];
    return [flags & ts.TypeFlags.NumberLike ? "number" : flags & ts.TypeFlags.BooleanLike ? "boolean" : "string"];
  });
}

/** A `Date` or an `ObjectId` is what its `toJSON` gives. */
function objectKindsOf(checker: ts.TypeChecker, type: ts.Type): JsonKind[] {
  if (checker.isArrayLikeType(type) || type.getSymbol()?.name === "Set") return ["list"];
  const toJson = type.getProperty("toJSON");
  const json = toJson && checker.getTypeOfSymbol(toJson).getCallSignatures()[0]?.getReturnType();
  return json && presentMembersOf(json).some((it) => primitiveOf(checker, it)) ? kindsOf(checker, json) : ["object"];
}
