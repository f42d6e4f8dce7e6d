import { ts } from "ts-morph";
import { newProperty, objectTypeOf } from "../../compiler/internals";
import type { MemberRules } from "../../seam/member-rules";
import type { Code } from "../../source/code";
import { Question } from "../../source/memo";
import { calledName, nodesIn } from "../../values/functions";
import { isOptionSet } from "../shared/arguments";
import { findUse, useReaderFor } from "../shared/decorators";
import { decoratorsOf } from "./decorators";

const { decoratorsOf: validatorsOf } = useReaderFor(["class-validator", "@nestjs/class-validator"]);

const EMPTY_COPY = new Question<ts.Type>();
const EXPOSES_MEMBERS = new Question<boolean>();
const PICKS_REPLIES = new Question<boolean>();

/** The calls of `plainToInstance(Dto, value, { excludeExtraneousValues: true })`, which keep only what `Dto` exposes. */
export function pickingCallsIn(checker: ts.TypeChecker, node: ts.Node): ts.CallExpression[] {
  return nodesIn(node, ts.isCallExpression).filter(
    (call) =>
      ["plainToInstance", "plainToClass"].includes(calledName(call) ?? "") &&
      isOptionSet(checker, call.arguments[2], "excludeExtraneousValues"),
  );
}

/**
 * Nothing checks that what is copied into a DTO has its members: a player without a clan has no `clanId`, and a relation
 * may not be loaded. A member with a validator is that of a request.
 */
export function copyRules(code: Code, symbol: ts.Symbol, dto: ts.ClassLikeDeclaration): MemberRules {
  const { checker } = code;
  if (!exposesMembers(code, dto) || !picksReplies(code)) return {};
  if (symbol.declarations!.some((node) => validatorsOf(checker, node).some(({ known }) => known !== undefined)))
    return {};
  const nested = checker.getTypeOfSymbol(symbol).getNonNullableType();
  const declaration = nested.isClass() ? nested.symbol.valueDeclaration : undefined;
  const isTyped = findUse(decoratorsOf(checker, symbol.declarations![0]!), "Type") !== undefined;
  if (!isTyped || !declaration || !ts.isClassLike(declaration) || exposesMembers(code, declaration))
    return { optional: true };
  // A nested class that exposes nothing is copied as `{}`.
  const members = nested.getProperties().map((it) =>
    newProperty(checker, {
      name: it.name,
      type: checker.getTypeOfSymbol(it),
      optional: true,
      declaration: it.valueDeclaration,
    }),
  );
  return { optional: true, sentAs: code.memo.remember(nested, EMPTY_COPY, () => objectTypeOf(checker, members)) };
}

function exposesMembers({ checker, memo }: Code, dto: ts.ClassLikeDeclaration): boolean {
  const exposes = (node: ts.Node): boolean => findUse(decoratorsOf(checker, node), "Expose") !== undefined;
  return memo.remember(dto, EXPOSES_MEMBERS, () => exposes(dto) || dto.members.some(exposes));
}

/** Whether the server has an interceptor that copies replies into DTOs in that way. */
function picksReplies(code: Code): boolean {
  const mayPick = (text: string): boolean => text.includes("excludeExtraneousValues") && text.includes("intercept");
  return code.memo.remember(code.program, PICKS_REPLIES, () =>
    code.filesWith(mayPick).some((file) => pickingCallsIn(code.checker, file).length > 0),
  );
}
