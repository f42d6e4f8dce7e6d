import { TYPED_ARRAY_ITEMS } from "./typed-arrays";
import type { Declaration, ObjectDeclaration } from "./declarations";
import { discriminationOf, substitute } from "./type-refs";
import type { NamedRef, NumberFormat, TupleRef, TypeRef, Value } from "./types";

export type DeclarationLookup = (id: string) => Declaration | undefined;

const SHORT_DECIMAL = /^-?\d{1,14}(?:\.\d{1,14})?$/;
const UUID = /^[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i;
const ISO_DATE = /^\d{4}-\d\d-\d\d(?:T.+)?$/;
const LARGEST: Partial<Record<NumberFormat, number>> = {
  float32: 3.4028234e38,
  float64: Number.MAX_VALUE,
  decimal: 7.9e28,
};

/** Whether `value` is a value of `type`. An object may leave members out, as `new Dto()` does. */
export function fits(value: Value, type: TypeRef, lookup: DeclarationLookup): boolean {
  const literal = value.kind === "literal" ? value.value : undefined;
  switch (type.kind) {
    case "nullable":
      return value.kind === "null" || fits(value, type.inner, lookup);
    case "string":
    case "boolean":
      return typeof literal === type.kind;
    case "uuid":
      return typeof literal === "string" && UUID.test(literal);
    case "number":
      if (type.asText === "always") return typeof literal === "string" && SHORT_DECIMAL.test(literal);
      return typeof literal === "number" && fitsFormat(literal, type.format);
    case "typedArray":
      return value.kind === "items" && value.items.every((item) => fits(item, TYPED_ARRAY_ITEMS[type.name], lookup));
    case "bigint":
      return value.kind === "bigint" && fitsBigInt(BigInt(value.digits), type.format);
    case "date":
      return (
        value.kind === "date" ||
        (!!type.declaredAsString &&
          typeof literal === "string" &&
          ISO_DATE.test(literal) &&
          !Number.isNaN(Date.parse(literal)))
      );
    case "bytes":
      return (
        value.kind === "items" && value.items.every((item) => fits(item, { kind: "number", format: "uint8" }, lookup))
      );
    case "json":
      return true;
    case "literal":
      return literal === type.value;
    case "list":
    case "set":
      return value.kind === "items" && value.items.every((item) => fits(item, type.element, lookup));
    case "map":
      return (
        value.kind === "entries" &&
        value.entries.every(
          ([key, item]) => keyValue(key, type.key, lookup) !== undefined && fits(item, type.value, lookup),
        )
      );
    case "tuple":
      return value.kind === "items" && fitsTuple(value.items, type, lookup);
    case "named":
      return fitsNamed(value, type, lookup);
    case "custom":
      return type.converter === undefined && fits(value, type.wire, lookup);
    case "never":
    case "parameter":
      return false;
  }
}

/** The case of a union or an abstract class that holds `value`: the first that it fills, else the first that it fits. */
export function caseFor(value: Value, union: NamedRef, lookup: DeclarationLookup): TypeRef | undefined {
  const declaration = lookup(union.id);
  if (!declaration) return undefined;
  const fitting = casesOf(declaration)
    .map((type) => substitute(type, declaration, union.args))
    .filter((type) => {
      const inner = type.kind === "named" ? lookup(type.id) : undefined;
      return inner?.kind === "object" && !inner.hierarchy
        ? fitsObject(value, inner, (type as NamedRef).args, lookup)
        : fits(value, type, lookup);
    });
  return fitting.find((type) => fillsRequired(value, type, lookup)) ?? fitting[0];
}

/** The value that the text of an entry's key stands for. */
export function keyValue(key: string, type: TypeRef, lookup: DeclarationLookup): Value | undefined {
  const readings: Value[] = [{ kind: "literal", value: key }];
  if (String(Number(key)) === key) readings.push({ kind: "literal", value: Number(key) });
  if (/^-?\d+$/.test(key)) readings.push({ kind: "bigint", digits: key });
  return readings.find((value) => fits(value, type, lookup));
}

function casesOf(declaration: Declaration): TypeRef[] {
  if (declaration.kind === "union") return declaration.cases;
  return discriminationOf(declaration)?.cases.map(({ type }) => type) ?? [];
}

function fitsNamed(value: Value, type: NamedRef, lookup: DeclarationLookup): boolean {
  const declaration = lookup(type.id);
  if (declaration?.kind === "enum") {
    if (value.kind !== "literal") return false;
    // A number that no member has is a combination of flags.
    return declaration.values === "number"
      ? Number.isSafeInteger(value.value)
      : declaration.members.some((it) => it.value === value.value);
  }
  if (declaration?.kind === "object" && !declaration.hierarchy)
    return fitsObject(value, declaration, type.args, lookup);
  return caseFor(value, type, lookup) !== undefined;
}

function fitsObject(value: Value, declaration: ObjectDeclaration, args: TypeRef[], lookup: DeclarationLookup): boolean {
  return (
    value.kind === "entries" &&
    value.entries.every(([name, item]) => {
      const type =
        declaration.members.find((member) => (member.property ?? member.key) === name)?.type ?? declaration.rest;
      return type !== undefined && fits(item, substitute(type, declaration, args), lookup);
    })
  );
}

function fillsRequired(value: Value, type: TypeRef, lookup: DeclarationLookup): boolean {
  const declaration = type.kind === "named" ? lookup(type.id) : undefined;
  if (declaration?.kind !== "object" || value.kind !== "entries") return true;
  const given = new Set(value.entries.map(([name]) => name));
  return declaration.members.every(
    (member) => member.optional || member.default || given.has(member.property ?? member.key),
  );
}

function fitsTuple(items: Value[], { elements }: TupleRef, lookup: DeclarationLookup): boolean {
  const rest = elements.findIndex(({ arity }) => arity === "rest");
  const required = elements.filter(({ arity }) => arity === "required").length;
  if (items.length < required || (rest < 0 && items.length > elements.length)) return false;
  return items.every((item, index) => {
    const at = rest < 0 || index < rest ? index : Math.max(rest, elements.length - (items.length - index));
    return fits(item, elements[at]!.type, lookup);
  });
}

function fitsFormat(value: number, format: NumberFormat): boolean {
  const largest = LARGEST[format];
  if (largest !== undefined) return Math.abs(value) <= largest;
  const bits = Number(format.replace(/\D/g, ""));
  const narrow = format.startsWith("u") ? BigInt.asUintN : BigInt.asIntN;
  return Number.isSafeInteger(value) && narrow(bits, BigInt(value)) === BigInt(value);
}

function fitsBigInt(value: bigint, format: "unbounded" | "int64" | "uint64"): boolean {
  return format === "unbounded" || (format === "int64" ? BigInt.asIntN : BigInt.asUintN)(64, value) === value;
}
