import { ts } from "ts-morph";
import { arrayOf, objectTypeOf, retypedProperty, unionOf } from "../../compiler/internals";
import { membersOf } from "../../compiler/types";
import type { Code } from "../../source/code";

const LOST_CLASSES = ["Date", "Map", "Set", "Timestamp", "Buffer", "Uint8Array"];
const MAX_DEPTH = 8;

/**
 * A callable function copies the own fields of each object and never calls `toJSON`, so a Date arrives as `{}`.
 * Gives the type with raw JSON in such places, and their keys.
 */
export function encodedType({ checker }: Code, start: ts.Type): { type: ts.Type; lost: string[] } {
  const lost = new Set<string>();
  const kept = new Set<ts.Type>();
  const encoded = (type: ts.Type, path: string[]): ts.Type => {
    if (path.length > MAX_DEPTH || kept.has(type)) return type;
    if (type.isUnion()) {
      const members = membersOf(type).map((member) => encoded(member, path));
      return members.every((member, index) => member === type.types[index]) ? type : unionOf(checker, members);
    }
    if (!(type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection))) return type;
    if (
      LOST_CLASSES.includes(type.getSymbol()?.name ?? "") &&
      type.getProperties().some(({ flags }) => flags & ts.SymbolFlags.Method)
    ) {
      lost.add(path.join(".") || "result");
      return checker.getAnyType();
    }
    if (checker.isArrayType(type)) {
      const item = encoded(type.getNumberIndexType()!, path);
      return item === type.getNumberIndexType() ? type : arrayOf(checker, item);
    }
    // This also ends the way through a type that holds itself.
    kept.add(type);
    const fields = type.getProperties().filter(({ flags }) => flags & ts.SymbolFlags.Property);
    const properties = fields.map((property) => {
      const declared = checker.getTypeOfSymbol(property);
      const sent = encoded(declared, [...path, property.name]);
      return sent === declared ? property : retypedProperty(checker, property, sent);
    });
    if (properties.every((property, index) => property === fields[index])) return type;
    kept.delete(type);
    return objectTypeOf(checker, properties);
  };
  return { type: encoded(start, []), lost: [...lost] };
}
