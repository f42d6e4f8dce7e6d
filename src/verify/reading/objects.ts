import { UNITY_STRUCTS } from "../../mapper/unity";
import type { CustomRef, NamedRef, TypeRef } from "../../model/types";
import { ENTRY, readTuple } from "./collections";
import { isJsonObject, tokenCountOf, type JsonObject } from "./json";
import { COST, type Reading } from "./reading";
import type { Field, ObjectLayout } from "./types";

export function readObject(reading: Reading, type: NamedRef, value: unknown): boolean {
  if (!isJsonObject(value)) return false;
  const layout = reading.types.layoutOf(type);
  let found = 0;
  for (const key of Object.keys(value)) {
    const field = layout.fields.get(key) ?? formerField(reading, layout, value, key);
    if (field) readField(reading, field, value[key]);
    else readOther(reading, layout, key, value[key]);
    if (field) found++;
  }
  if (found === layout.fields.size) return true;
  for (const field of layout.fields.values()) {
    if (keyOf(field, value) !== undefined) continue;
    if (field.isRequired) reading.fault("missing", undefined, field.type, field.step);
    // Its type, once it is learned, has to allow for this.
    else if (field.type.kind === "json" && !field.type.isChosen) reading.note("raw", undefined, field.type, field.step);
  }
  return true;
}

function keyOf({ member }: Field, value: JsonObject): string | undefined {
  return Object.hasOwn(value, member.key) ? member.key : member.formerKeys?.find((key) => Object.hasOwn(value, key));
}

/** A former key counts only if the object has no better one for its member. */
function formerField(reading: Reading, layout: ObjectLayout, value: JsonObject, key: string): Field | undefined {
  const field = layout.byFormerKey.get(key);
  if (field) reading.imperfect();
  return field && keyOf(field, value) === key ? field : undefined;
}

/** Null in an optional member is read as absent, which C# holds as null too. Only a request loses the difference. */
function readField(reading: Reading, { member, type, step }: Field, value: unknown): void {
  if (value !== null || !member.optional || reading.types.kindsOf(type).has("null"))
    return reading.readAt(step, type, value);
  reading.drop(1);
  if (reading.isRequest) reading.note("misfit", null, type, step);
}

function readOther(reading: Reading, layout: ObjectLayout, key: string, value: unknown): void {
  const { declaration, rest, byFormerKey } = layout;
  // A server may send both keys for as long as old builds are played.
  if (byFormerKey.has(key)) return reading.skip(value);
  reading.passKey();
  // The keys that a request leaves open stay open.
  if (rest?.kind === "json" && reading.isRequest) return reading.keep(value);
  if (rest) return reading.readAt(ENTRY, rest, value);
  if (declaration.keepUnknown) {
    if (reading.trials > 0) reading.score.losses += COST.droppedToken * tokenCountOf(value);
    reading.keep(value);
    if (!reading.isRequest) return;
  } else reading.skip(value);
  if (!declaration.handle?.ignoredKeys.includes(key))
    reading.note("unknownKey", value, undefined, { kind: "member", owner: declaration, key });
}

/** What the game's own converter makes of a value is not known. */
export function readCustom(reading: Reading, type: CustomRef, value: unknown): boolean {
  const struct = type.converter === undefined ? UNITY_STRUCTS.get(type.name) : undefined;
  if (!struct) {
    reading.keep(value);
    return true;
  }
  const { wire } = type;
  if (wire.kind === "tuple" ? !Array.isArray(value) : !isJsonObject(value)) return false;
  const part: TypeRef = { kind: "number", format: struct.format };
  reading.steps.push({ kind: "struct" });
  if (wire.kind === "tuple") readStructItems(reading, wire, part, value as unknown[]);
  else readStructKeys(reading, reading.types.layoutOf(wire as NamedRef), part, value as JsonObject);
  reading.steps.pop();
  return true;
}

function readStructItems(reading: Reading, wire: TypeRef & { kind: "tuple" }, part: TypeRef, items: unknown[]): void {
  // Null stands for no part, not even an optional one.
  const elements = wire.elements.map(({ arity }, index) => ({
    type: part,
    arity: index < items.length ? "required" : arity,
  }));
  readTuple(reading, { kind: "tuple", elements }, items);
}

function readStructKeys(reading: Reading, layout: ObjectLayout, part: TypeRef, value: JsonObject): void {
  for (const [key, inner] of Object.entries(value)) {
    reading.passKey();
    const step = { kind: "member", owner: layout.declaration, key } as const;
    if (layout.fields.has(key)) reading.readAt(step, part, inner);
    else {
      reading.skip(inner);
      reading.note("unknownKey", inner, undefined, step);
    }
  }
  for (const { member, step } of layout.fields.values()) {
    if (!member.optional && !Object.hasOwn(value, member.key)) reading.fault("missing", undefined, part, step);
  }
}
