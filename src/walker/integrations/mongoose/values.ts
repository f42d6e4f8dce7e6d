import { ts } from "ts-morph";
import { namespaceOf } from "../../compiler/symbols";
import { presentMembersOf, typeArgumentsOf } from "../../compiler/types";
import type { WireForm } from "../../seam/integration";
import type { Code } from "../../source/code";
import { isDeclaredBy, libraryNameOf } from "../shared/library-types";
import { soleSchemaClassOf } from "./documents";

const MONGOOSE = ["mongoose"];
const STRING: WireForm = { kind: "scalar", type: { kind: "string" } };

/** `Schema.Types.ObjectId` describes a path, but is often written where its value is meant. */
const PATH_TYPES = new Map<string, WireForm>([
  ["ObjectId", STRING],
  ["UUID", STRING],
  ["String", STRING],
  ["Number", { kind: "scalar", type: { kind: "number", format: "float64" } }],
  ["Boolean", { kind: "scalar", type: { kind: "boolean" } }],
  ["Date", { kind: "scalar", type: { kind: "date" } }],
  ["Mixed", { kind: "scalar", type: { kind: "json" } }],
]);

export function wireFormOf(type: ts.Type, code: Code): WireForm | undefined {
  const { checker } = code;
  const schemaClass = soleSchemaClassOf(type, code);
  if (schemaClass) return { kind: "sameAs", type: schemaClass };
  // `FlattenMaps`, the type of a lean result, maps over the methods of an id or a list, and it still is one.
  if (isDeclaredBy(type.getProperty("toHexString"), ["bson"])) return STRING;
  const name = libraryNameOf(type, MONGOOSE);
  if (name === undefined) return undefined;
  if (namespaceOf(type.symbol.declarations![0]!).includes("Schema")) return PATH_TYPES.get(name);
  const [first, second] = typeArgumentsOf(checker, type);
  if (name === "DocumentArray" && first) return { kind: "list", element: subdocumentOf(first, second) };
  if (name === "Array" && first) return { kind: "list", element: first };
  if (name === "Map" && first) return { kind: "record", value: first };
  return name === "Buffer" ? { kind: "scalar", type: { kind: "bytes", declaredAsBuffer: true } } : undefined;
}

/** The second argument is the item with its `_id`. A class of the user's says all by itself. */
function subdocumentOf(plain: ts.Type, hydrated: ts.Type | undefined): ts.Type {
  const isShapeless = !hydrated || presentMembersOf(hydrated).some(({ flags }) => flags & ts.TypeFlags.Any);
  return isShapeless || plain.isClass() ? plain : hydrated;
}
