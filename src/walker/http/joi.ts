import type { ts } from "ts-morph";
import { arrayOf, newProperty, objectTypeOf, unionOf } from "../compiler/internals";
import type { Lost } from "../flow/losses";
import { flattened, textOf, type Library, type Value } from "../flow/values";
import type { Code } from "../source/code";
import { Question } from "../source/memo";
import { isFrom } from "./server";

/* A schema of Joi has no type of its values, so this reads the calls that made it. */

const MAX_DEPTH = 12;
/** The steps of an object's schema that are read, or that leave its keys as they are. */
const OBJECT_STEPS = new Set([
  ...[
    "default",
    "Joi",
    "object",
    "keys",
    "append",
    "required",
    "optional",
    "allow",
    "unknown",
    "strict",
    "options",
    "prefs",
  ],
  ...["min", "max", "length", "and", "nand", "or", "xor", "oxor", "with", "without", "custom"],
  ...["messages", "error", "label", "description", "meta", "example", "id"],
]);

const JOI = new Question<ts.Type>();

/** Undefined for anything but the schema of an object. */
export function joiTypeOf({ checker, memo }: Code, value: Value): ts.Type | undefined {
  if (!isJoi(value) || membersOf(value).length === 0) return undefined;
  return memo.remember(value.steps, JOI, () => typeOf(checker, value, 0));
}

export function unreadStepsOf(schema: Value, depth = 0): Lost[] {
  const node = schema.source?.node;
  if (!isJoi(schema) || !node || depth > MAX_DEPTH) return [];
  const inner = [...membersOf(schema).map(([, member]) => member), ...argumentsOf(schema, ["items"])];
  const steps = membersOf(schema).length > 0 ? schema.steps.filter(({ name }) => !OBJECT_STEPS.has(name)) : [];
  const reasons = steps.map(({ name }) => `the step ${name}() of its schema is not read`);
  const keys = argumentsOf(schema, ["object", "keys", "append"]);
  if (reasons.length === 0 && keys.some((it) => it.kind !== "object" || it.others.length > 0))
    reasons.push("some keys of its schema cannot be seen");
  return [...reasons.map((reason) => ({ reason, node })), ...inner.flatMap((it) => unreadStepsOf(it, depth + 1))];
}

function isJoi(value: Value): value is Library {
  return value.kind === "library" && isFrom(value, ["joi", "@hapi/joi", "celebrate"]);
}

function argumentsOf({ steps }: Library, names: string[]): Value[] {
  return flattened(steps.flatMap(({ name, args = [] }) => (names.includes(name) ? args : [])));
}

function membersOf(schema: Library): [string, Value][] {
  const objects = argumentsOf(schema, ["object", "keys", "append"]).filter((it) => it.kind === "object");
  return objects.flatMap(({ members }) => [...members].map(([key, { value }]): [string, Value] => [key, value]));
}

function typeOf(checker: ts.TypeChecker, schema: Value, depth: number): ts.Type {
  if (!isJoi(schema) || depth > MAX_DEPTH) return checker.getAnyType();
  const type = plainTypeOf(checker, schema, depth);
  const takesNull = argumentsOf(schema, ["allow", "valid"]).some((it) => it.kind === "constant" && it.value === null);
  return takesNull ? unionOf(checker, [type, checker.getNullType()]) : type;
}

function plainTypeOf(checker: ts.TypeChecker, schema: Library, depth: number): ts.Type {
  const texts = argumentsOf(schema, ["valid"]).map(textOf);
  if (texts.length > 1 && texts.every((text) => text !== undefined))
    return unionOf(
      checker,
      texts.map((text) => checker.getStringLiteralType(text)),
    );
  const kind = schema.steps.find(({ args }) => args !== undefined)?.name;
  if (kind === "string" || kind === "date") return checker.getStringType();
  if (kind === "number") return checker.getNumberType();
  if (kind === "boolean" || kind === "bool") return checker.getBooleanType();
  if (kind === "array") {
    const items = argumentsOf(schema, ["items"]).map((item) => typeOf(checker, item, depth + 1));
    return arrayOf(checker, items.length > 0 ? unionOf(checker, items) : checker.getAnyType());
  }
  const properties = membersOf(schema).map(([name, member]) => {
    const isRequired = isJoi(member) && member.steps.some((step) => step.name === "required");
    return newProperty(checker, { name, type: typeOf(checker, member, depth + 1), optional: !isRequired });
  });
  return properties.length > 0 ? objectTypeOf(checker, properties) : checker.getAnyType();
}
