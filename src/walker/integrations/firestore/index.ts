import type { ts } from "ts-morph";
import { newProperty } from "../../compiler/internals";
import type { Integration } from "../../seam/integration";
import type { Format } from "../../seam/member-rules";
import { libraryNameOf } from "../shared/library-types";

/** The server's SDK. That for browsers has a typed `toJSON()`, which needs no help. */
const SERVER = ["@google-cloud/firestore"];
const PACKAGES = [...SERVER, "@firebase/firestore"];

/** Its typings declare `seconds` and `latitude`, but the objects hold these. */
const FIELDS = new Map<string | undefined, Record<string, Format | undefined>>([
  ["Timestamp", { _seconds: "int64", _nanoseconds: "int32" }],
  ["GeoPoint", { _latitude: undefined, _longitude: undefined }],
]);

export const firestore: Integration = {
  packages: PACKAGES,
  // `Timestamp | FieldValue` is declared for writing. What is read is never a FieldValue.
  type: (type) =>
    libraryNameOf(type, PACKAGES) === "FieldValue" ? { kind: "scalar", type: { kind: "never" } } : undefined,
  properties: (type, { checker }) => {
    const fields = fieldsOf(type);
    const field = (name: string): ts.Symbol =>
      newProperty(checker, { name, type: checker.getNumberType(), optional: false });
    return fields && Object.keys(fields).map((name) => ({ symbol: field(name) }));
  },
  member: (symbol, owner) => {
    const format = fieldsOf(owner)?.[symbol.name];
    return format && { format };
  },
};

function fieldsOf(type: ts.Type): Record<string, Format | undefined> | undefined {
  return FIELDS.get(libraryNameOf(type, SERVER));
}
