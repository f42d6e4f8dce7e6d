import type { ts } from "ts-morph";
import { arrayOf } from "../../compiler/internals";
import { memberOf } from "../../flow/members";
import { flattened, textOf, type Call, type Library, type Value } from "../../flow/values";
import type { Exchange } from "../../http/exchange";
import { schemaIn } from "../../http/schemas";

/* What the middleware of other packages says about a request. */

const VALIDATED_PARTS = new Map([
  ["body", "body"],
  ["query", "query"],
  ["param", "params"],
  ["header", "headers"],
]);

export function readMiddleware(exchange: Exchange, middleware: Library): void {
  const { name, args = [] } = middleware.steps.at(-1)!;
  if (middleware.specifier === "multer") return readMulter(exchange, middleware);
  if (middleware.specifier === "express-validator") return readValidatorChain(exchange, middleware);
  if (name === "raw" && !exchange.isShared) exchange.encoding = "raw";
  if (["express", "body-parser"].includes(middleware.specifier)) exchange.parsers.add(name);
  readSchemas(exchange, args, name);
}

/** `validate({ body: schema })` and `validateBody(schema)`, as packages and the user's own factories spell them. */
export function readSchemas(exchange: Exchange, [first]: readonly Value[], name = ""): void {
  for (const [key, part] of exchange.parts) {
    const given =
      first?.kind === "object" ? first.members.get(key)?.value : name.toLowerCase().endsWith(key) ? first : undefined;
    const schema = schemaIn(exchange.flow.code, given);
    if (schema) part.schemas.push(schema);
  }
}

function readMulter(exchange: Exchange, { steps }: Library): void {
  const { name, args: [first] = [] } = steps.at(-1)!;
  if (name === "any" && exchange.isShared) return;
  exchange.encoding = "form";
  if (name === "single" || name === "array") exchange.uploads.push({ key: textOf(first), isList: name === "array" });
  if (name === "any") exchange.uploads.push({ isList: true, takesAnyKey: true });
  for (const field of name === "fields" && first ? flattened([first]) : []) {
    const most = memberOf(exchange.flow, field, "maxCount");
    const isSingle = most.kind === "constant" && most.value === 1;
    exchange.uploads.push({ key: textOf(memberOf(exchange.flow, field, "name")), isList: !isSingle });
  }
}

/** `body("level").isInt()` */
function readValidatorChain(exchange: Exchange, { steps }: Library): void {
  const start = steps.find(({ args }) => args !== undefined);
  const part = exchange.parts.get(VALIDATED_PARTS.get(start?.name ?? "") ?? "");
  const [key, ...inner] = textOf(start?.args?.[0])?.split(/[.[]/) ?? [];
  if (!part || !key || key === "*") return;
  const use = part.useOf(key);
  const types = steps.flatMap(({ name }) => checkedType(exchange.flow.code.checker, name) ?? []);
  if (inner.length === 0) use.type ??= types[0];
}

/** `await body("level").isInt().run(req)`. False for any other call. */
export function readValidatorRun(exchange: Exchange, { callee, method, node }: Call): boolean {
  if (method !== "run" || callee.kind !== "library" || callee.specifier !== "express-validator") return false;
  const start = callee.steps.find(({ args }) => args !== undefined);
  const part = exchange.parts.get(start?.name === "check" ? "body" : (VALIDATED_PARTS.get(start?.name ?? "") ?? ""));
  const key = textOf(start?.args?.[0])?.split(/[.[]/)[0];
  if (!part || !key || key === "*") return false;
  exchange.flow.incidentally(node, () => part.read(key));
  return true;
}

function checkedType(checker: ts.TypeChecker, check: string): ts.Type | undefined {
  if (["isInt", "isFloat", "isNumeric"].includes(check)) return checker.getNumberType();
  if (check === "isBoolean") return checker.getBooleanType();
  if (check === "isArray") return arrayOf(checker, checker.getAnyType());
  const isText = ["isString", "isEmail", "isUUID", "isURL", "isLength", "isMongoId", "trim"].includes(check);
  return isText ? checker.getStringType() : undefined;
}
