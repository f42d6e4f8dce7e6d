import { ts } from "ts-morph";
import type { Reply } from "../../../model/api";
import { symbolAt } from "../../compiler/symbols";
import { presentMembersOf } from "../../compiler/types";
import { lostBesideEnvelope } from "../../../model/envelopes";
import type { Handler } from "../../http/handlers";
import { mayHideValue } from "../../http/hidden-parts";
import { REPLY } from "../../http/losses";
import { mayBeAnswer } from "../../http/other-replies";
import { isAnyOrUnknown, settled } from "../../http/shapes";
import type { Code } from "../../source/code";
import type { Reporter } from "../../source/problems";
import { calledName, functionOf, isWrittenFunction, returnedBy, unwrapped } from "../../values/functions";
import type { Wrapping } from "./envelopes";
import { ITEM, type Edit } from "./reply-trail";
import type { Serving } from "./serving";

/* What the type of a method's result does not say about its reply. */

/** An observable that starts with one of these goes on until something ends it. */
const ENDLESS = ["interval", "fromEvent", "asObservable"];
const ENDING = /\b(?:take|takeUntil|takeWhile|first|find|timeout)\(/;

/** Warns, once for each interceptor, of keys that it sends and C# lacks, or that it removes and C# needs. */
export function checkEditedKeys(
  reporter: Reporter,
  handler: Handler,
  { visits }: Serving,
  { makers }: Wrapping,
  envelope: readonly string[] = [],
): void {
  const { checker, problems } = reporter;
  const isNamed = handler.annotation.setting("reply") !== undefined;
  const ownersOf = ({ keys }: Edit): ts.Type[] =>
    isNamed ? [] : typesAt(checker, settled(checker, handler.returns()), keys.slice(0, -1));
  const isAdded = (edit: Edit): boolean => {
    const [first, ...deeper] = edit.keys;
    if (edit.isRemoved || first === envelope[0]) return false;
    const owners = ownersOf(edit);
    const has = (owner: ts.Type): unknown => owner.getProperty(edit.keys.at(-1)!) ?? owner.getStringIndexType();
    // Raw JSON holds any key, but not one that stands beside its envelope.
    return !owners.some(has) && (owners.length > 0 || (envelope.length > 0 && deeper.length === 0));
  };
  const isNeeded = (edit: Edit): boolean =>
    ownersOf(edit).some((owner) => isRequired(checker, owner.getProperty(edit.keys.at(-1)!)));

  for (const visit of visits) {
    const { name, node, shapes, edits } = visit;
    const wrapped = makers.includes(visit)
      ? shapes.filter((it) => it.envelope[0] === envelope[0] || shapes.length === 1)
      : [];
    const added = [
      ...wrapped.flatMap(({ beside }) => beside),
      ...edits.filter(isAdded).map(({ keys }) => keys.at(-1)!),
    ];
    const keys = lostBesideEnvelope([...new Set(added)]);
    if (keys.length > 0) problems.report("replyKeysLost", { name, keys }, node);
    if (edits.some((edit) => edit.isRemoved && isNeeded(edit))) problems.report("replyChanged", { name }, node);
  }
}

/** None where the type does not say. */
function typesAt(checker: ts.TypeChecker, type: ts.Type, [key, ...rest]: readonly string[]): ts.Type[] {
  const members = presentMembersOf(type).filter((it) => !isAnyOrUnknown(it));
  if (key === undefined) return members;
  return members.flatMap((member) => {
    const property = member.getProperty(key);
    const inner = key === ITEM ? member.getNumberIndexType() : property && checker.getTypeOfSymbol(property);
    return inner ? typesAt(checker, inner, rest) : [];
  });
}

function isRequired(checker: ts.TypeChecker, property: ts.Symbol | undefined): boolean {
  const type = property && !(property.flags & ts.SymbolFlags.Optional) ? checker.getTypeOfSymbol(property) : undefined;
  return type !== undefined && type === type.getNonNullableType();
}

/** Records each sign that a method which returns its reply sends something else than its type says. */
export function checkResult(
  code: Code,
  { node: method }: Handler,
  { passage: { exchange } }: Serving,
  reply: Reply,
): void {
  const lose = (reason: string, node: ts.Node): void => void exchange.lose({ reason, node, stakes: [REPLY] });
  const sent = exchange.sent.find((it) => it.value && mayBeAnswer(code, it, true));
  if (sent) lose("it sends a reply of its own, beside the result that NestJS sends", sent.node);
  for (const result of isWrittenFunction(method) ? returnedBy(method).map(unwrapped) : []) {
    if (reply.kind === "none" && mayHideValue(code, result))
      lose("what it sends is declared void, but may be any value", result);
    if (isEndless(code, result))
      lose("it returns an observable that never ends, and NestJS answers only at the end", result);
  }
}

function isEndless({ checker }: Code, result: ts.Expression): boolean {
  let source = result;
  while (
    ts.isCallExpression(source) &&
    calledName(source) === "pipe" &&
    ts.isPropertyAccessExpression(source.expression)
  )
    source = source.expression.expression;
  if (ENDING.test(result.getText())) return false;
  if (ts.isCallExpression(source))
    return ENDLESS.includes(calledName(source) ?? "") && !functionOf(checker, source.expression);
  const held = ts.isPropertyAccessExpression(source) ? symbolAt(checker, source) : undefined;
  return held !== undefined && checker.getTypeOfSymbol(held).getProperty("asObservable") !== undefined;
}
