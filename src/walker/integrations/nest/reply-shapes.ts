import { ts } from "ts-morph";
import { ONLY_KEY } from "../../../model/api";
import { heldIn, isNullish, optionsOf, sourcesOf, type Instance, type Value } from "../../flow/values";
import { calledName } from "../../values/functions";
import { replyPartIn } from "./reply-trail";

/* Describes where a value that an interceptor has made holds the result of the route's method. */

const MAX_DEPTH = 8;
/** Functions whose result has the JSON of their first argument. */
const KEEP_ARGUMENT = ["instanceToPlain", "classToPlain", "structuredClone", "cloneDeep", "assign", "freeze"];

/** One way in which a value holds the reply: `{ data: reply.items }` has the envelope `data` and the part `items`. */
export interface ReplyShape {
  envelope: string[];
  /** The keys that lead to what it takes of the reply. Undefined when it changes the reply in some other way. */
  part?: string[];
  /** The other keys of the objects around it. */
  beside: string[];
}

export const CHANGED: ReplyShape = { envelope: [], beside: [] };

export function isUnchanged({ envelope, part }: ReplyShape): boolean {
  return envelope.length === 0 && part?.length === 0;
}

export function holdsReply(value: Value): boolean {
  const found = new Set(heldIn([value]));
  for (const held of found) for (const inner of heldIn(argumentsOf(held))) found.add(inner);
  return [...found].some(replyPartIn);
}

/** Empty for a value that owes nothing to the reply. */
export function shapesOf(checker: ts.TypeChecker, value: Value, depth = 0): ReplyShape[] {
  return optionsOf(value).flatMap((option): ReplyShape[] => {
    const part = replyPartIn(option);
    if (part) return [{ envelope: [], part: part.keys, beside: [] }];
    if (!holdsReply(option)) return [];
    if (depth < MAX_DEPTH && option.kind === "object") return shapesOfObject(checker, option, depth + 1);
    const [first] = argumentsOf(option);
    if (depth < MAX_DEPTH && first && isCopy(option)) return shapesOf(checker, first, depth + 1);
    return [CHANGED];
  });
}

/** What it was made from, where the making is not followed. */
function argumentsOf(value: Value): Value[] {
  if (value.kind === "library") return value.steps.flatMap(({ args = [] }) => args);
  return value.kind === "unknown" ? (value.args ?? []) : [];
}

function isCopy(value: Value): boolean {
  const made = sourcesOf(value).at(-1);
  return made !== undefined && ts.isCallExpression(made) && KEEP_ARGUMENT.includes(calledName(made) ?? "");
}

function shapesOfObject(checker: ts.TypeChecker, object: Instance, depth: number): ReplyShape[] {
  const members = [...object.members].map(([key, { value }]) => ({ key, value }));
  if (hasOnlyComputedKey(checker, object)) {
    const held = [...members.map(({ value }) => value), ...object.others.flatMap(argumentsOf)];
    return held.flatMap((it) => shapesOf(checker, it, depth)).map((shape) => under(ONLY_KEY, shape, []));
  }
  const keys = members.filter(({ value }) => !optionsOf(value).every(isEmpty)).map(({ key }) => key);
  const spread = object.others.flatMap((it) => shapesOf(checker, it, depth));
  // `{ ...reply, took }` only adds to the reply.
  if (spread.some(isUnchanged)) return spread.map((shape) => ({ ...shape, beside: [...shape.beside, ...keys] }));

  const spreadKeys = spread.map(({ envelope, part }) => envelope[0] ?? `...${part?.join(".") ?? ""}`);
  const inMembers = members.flatMap(({ key, value }) => {
    const beside = [...keys.filter((it) => it !== key), ...spreadKeys];
    return shapesOf(checker, value, depth).map((shape) => under(key, shape, beside));
  });
  return [...spread, ...inMembers];
}

function under(key: string, { envelope, part, beside }: ReplyShape, outer: string[]): ReplyShape {
  return { envelope: [key, ...envelope], part, beside: [...outer, ...beside] };
}

/** In `{ [name]: reply }` each route may have a key of its own, which one setting covers. */
function hasOnlyComputedKey(checker: ts.TypeChecker, object: Instance): boolean {
  const literal = sourcesOf(object).at(-1);
  const [only, other] = literal && ts.isObjectLiteralExpression(literal) ? literal.properties : [];
  if (!only?.name || other || !ts.isComputedPropertyName(only.name)) return false;
  return !checker.getTypeAtLocation(only.name.expression).isLiteral();
}

function isEmpty(value: Value): boolean {
  return isNullish(value) || (value.kind === "object" && value.members.size === 0 && value.others.length === 0);
}
