import { TYPED_ARRAY_ITEMS } from "../../model/typed-arrays";
import type { Literal, NamedRef, TypeRef } from "../../model/types";
import { MASK, type Direction } from "../traffic";
import { readBytes, readList, readMap, readSet, readTuple, readTypedArray } from "./collections";
import type { Issue } from "./issues";
import { kindOf, Unreadable } from "./json";
import { readCustom, readObject } from "./objects";
import { COST, Reading } from "./reading";
import { fitsBigInt, fitsDate, fitsEnum, fitsNumber, fitsUuid } from "./scalars";
import type { Types } from "./types";
import { readTagged, readUnion } from "./unions";

/** All that goes wrong when the generated C# reads a value as a type, or has to write it. */
export function issuesOf(types: Types, type: TypeRef, value: unknown, direction: Direction): Issue[] {
  if (value instanceof Unreadable) return [{ kind: "misfit", steps: [], value, expected: type }];
  const reading = new Reading(types, direction === "toServer", read);
  read(reading, type, value);
  return reading.issues;
}

function read(reading: Reading, type: TypeRef, value: unknown): void {
  if (!fits(reading, type, value)) reading.fault("misfit", value, type.kind === "nullable" ? type.inner : type);
}

function fits(reading: Reading, type: TypeRef, value: unknown): boolean {
  switch (type.kind) {
    case "nullable":
      return value === null || fits(reading, type.inner, value);
    case "string":
      return kindOf(value) === "string";
    case "boolean":
      return typeof value === "boolean";
    case "number":
      return fitsNumber(reading, type, value);
    case "bigint":
      return fitsBigInt(reading, type, value);
    case "uuid":
      return fitsUuid(reading, value);
    case "date":
      return fitsDate(reading, value);
    case "literal":
      if (value === type.value || (value === MASK && typeof type.value === "string")) return true;
      if (reading.types.valuesOfLiteral(type).includes(value as Literal)) return true;
      reading.score.losses += COST.wrongLiteral;
      return false;
    case "bytes":
      return readBytes(reading, value);
    case "typedArray":
      return readTypedArray(reading, TYPED_ARRAY_ITEMS[type.name], value);
    case "list":
      return readList(reading, type.element, value);
    case "set":
      return readSet(reading, type.element, value);
    case "map":
      return readMap(reading, type, value);
    case "tuple":
      return readTuple(reading, type, value);
    case "custom":
      return readCustom(reading, type, value);
    case "named":
      return fitsNamed(reading, type, value);
    case "never":
      return false;
    case "json":
    case "parameter":
      reading.keep(value);
      if (type.kind === "json" && !type.isChosen) reading.note("raw", value, type);
      return true;
  }
}

function fitsNamed(reading: Reading, type: NamedRef, value: unknown): boolean {
  const declaration = reading.types.declarationOf(type.id);
  if (declaration.kind === "enum") return fitsEnum(reading, declaration, value);
  if (declaration.kind === "union") return readUnion(reading, type, declaration, value);
  const isPlain = declaration.kind === "object" && !declaration.hierarchy;
  return isPlain ? readObject(reading, type, value) : readTagged(reading, type, value);
}
