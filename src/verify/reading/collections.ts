import type { MapRef, TupleRef, TypeRef } from "../../model/types";
import type { Step } from "./issues";
import { isJsonObject, type JsonObject } from "./json";
import type { Reading } from "./reading";
import { fitsKey, isBase64 } from "./scalars";

const ITEM: Step = { kind: "item" };
export const ENTRY: Step = { kind: "entry" };
const BYTE: TypeRef = { kind: "number", format: "uint8" };

/* Each gives whether the value fits as a whole, and reports its parts itself. */

export function readList(reading: Reading, element: TypeRef, value: unknown): boolean {
  if (!Array.isArray(value)) return false;
  for (const item of value) reading.readAt(ITEM, element, item);
  return true;
}

export function readSet(reading: Reading, element: TypeRef, value: unknown): boolean {
  if (!Array.isArray(value)) return false;
  reading.drop(value.length - new Set(value).size);
  return readList(reading, element, value);
}

export function readMap(reading: Reading, type: MapRef, value: unknown): boolean {
  if (!isJsonObject(value)) return false;
  // `Record<string, unknown>` often stands for an object of any shape, so it is learned as a whole.
  if (type.key.kind === "string" && type.value.kind === "json") {
    reading.keep(value);
    if (!type.value.isChosen) reading.note("raw", value, type);
    return true;
  }
  for (const [key, inner] of Object.entries(value)) {
    reading.passKey();
    if (fitsKey(reading, type.key, key)) reading.readAt(ENTRY, type.value, inner);
    else reading.fault("badKey", inner, type);
  }
  return true;
}

export function readTuple(reading: Reading, type: TupleRef, value: unknown): boolean {
  if (!Array.isArray(value)) return false;
  const { elements } = type;
  const isShort = value.length < elements.filter(({ arity }) => arity === "required").length;
  const isLong = value.length > elements.length && elements.every(({ arity }) => arity !== "rest");
  if (isShort || isLong) {
    reading.score.faults++;
    reading.note("misfit", value, type);
    if (reading.trials === 0) return true;
  }
  let position = 0;
  elements.forEach(({ type: element, arity }, index) => {
    const end = arity === "rest" ? value.length - (elements.length - index - 1) : Math.min(position + 1, value.length);
    for (; position < end; position++) {
      const isAbsent = arity === "optional" && value[position] === null;
      if (!isAbsent) reading.readAt({ kind: "element", index, position }, element, value[position]);
    }
  });
  for (const item of value.slice(position)) reading.skip(item);
  return true;
}

/** `JSON.stringify` makes `{ "0": 1, "1": 2 }` of a typed array. */
export function readTypedArray(reading: Reading, item: TypeRef, value: unknown): boolean {
  if (!isJsonObject(value)) return readList(reading, item, value);
  if (!hasIndexKeys(value)) return false;
  reading.imperfect();
  Object.keys(value).forEach(() => reading.passKey());
  return readList(reading, item, Object.values(value));
}

export function readBytes(reading: Reading, value: unknown): boolean {
  if (!isJsonObject(value)) return typeof value === "string" ? isBase64(value) : ArrayBuffer.isView(value);
  if (hasIndexKeys(value)) return readTypedArray(reading, BYTE, value);
  if (Object.keys(value).length !== 2 || value.type !== "Buffer" || !Array.isArray(value.data)) return false;
  reading.imperfect();
  Object.keys(value).forEach(() => reading.passKey());
  return readList(reading, BYTE, value.data);
}

function hasIndexKeys(value: JsonObject): boolean {
  return Object.keys(value).every((key, index) => key === String(index));
}
