import { ts } from "ts-morph";
import type { Value } from "../../../model/types";
import { typeArgumentsOf } from "../../compiler/types";
import type { Integration, Property, WireForm } from "../../seam/integration";
import type { MemberRules } from "../../seam/member-rules";
import type { Code } from "../../source/code";
import { propertiesInOrder } from "../../source/member-order";
import { evaluate, valueOfItems } from "../../values/evaluate";
import { buildsOn, libraryNameOf } from "../shared/library-types";
import { fieldOf, PACKAGES } from "./fields";

const LISTS = ["ArraySchema", "SetSchema", "CollectionSchema"];

export const colyseus: Integration = {
  packages: PACKAGES,
  type: collectionOf,
  properties: schemaProperties,
  member: fieldRules,
};

function isSchema(type: ts.Type): boolean {
  return buildsOn(type, "Schema", PACKAGES);
}

function collectionOf(type: ts.Type, { checker }: Code): WireForm | undefined {
  const name = libraryNameOf(type, PACKAGES);
  const [item] = name === undefined ? [] : typeArgumentsOf(checker, type);
  if (!item) return undefined;
  if (name === "MapSchema") return { kind: "record", value: item };
  return LISTS.includes(name!) ? { kind: "list", element: item } : undefined;
}

function schemaProperties(type: ts.Type, code: Code): Property[] | undefined {
  if (!isSchema(type)) return undefined;
  return propertiesInOrder(type).flatMap((symbol) => (fieldOf(code, symbol) ? [{ symbol }] : []));
}

function fieldRules(symbol: ts.Symbol, owner: ts.Type, code: Code): MemberRules | undefined {
  const field = isSchema(owner) ? fieldOf(code, symbol) : undefined;
  if (!field) return undefined;
  const start = field.initialiser && startOf(code, field.initialiser);
  return {
    // A private field is sent as any other.
    exposed: true,
    ...(field.format && { format: field.format }),
    ...(start && { default: start }),
  };
}

/** `new MapSchema()`, `new ArraySchema(1, 2)`, `new Position()`, or a constant. */
function startOf(code: Code, node: ts.Expression): Value | undefined {
  if (!ts.isNewExpression(node)) return evaluate(code, node);
  const type = code.checker.getTypeAtLocation(node);
  const args = node.arguments ?? [];
  const name = libraryNameOf(type, PACKAGES) ?? "";
  if (name === "ArraySchema") return valueOfItems(args, (item) => startOf(code, item));
  if (args.length > 0) return undefined;
  if (LISTS.includes(name)) return { kind: "items", items: [] };
  return name === "MapSchema" || isSchema(type) ? { kind: "entries", entries: [] } : undefined;
}
