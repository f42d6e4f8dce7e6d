import type { ts } from "ts-morph";
import { newProperty } from "../../compiler/internals";
import type { Integration, Property } from "../../seam/integration";
import type { Code } from "../../source/code";
import { libraryNameOf } from "../shared/library-types";

const PACKAGES = ["three"];

/** Their typings also list flags such as `isVector3` and accessors such as `width`, which are not sent. */
const FIELDS = new Map<string | undefined, string[]>([
  ["Vector2", ["x", "y"]],
  ["Vector3", ["x", "y", "z"]],
  ["Vector4", ["x", "y", "z", "w"]],
  ["Euler", ["_x", "_y", "_z", "_order"]],
  ["Box2", ["min", "max"]],
  ["Box3", ["min", "max"]],
  ["Sphere", ["center", "radius"]],
  ["Plane", ["normal", "constant"]],
  ["Matrix3", ["elements"]],
  ["Matrix4", ["elements"]],
]);

export const three: Integration = { packages: PACKAGES, properties: mathProperties };

function mathProperties(type: ts.Type, { checker }: Code): Property[] | undefined {
  const fields = FIELDS.get(libraryNameOf(type, PACKAGES));
  // Newer versions give some of them a toJSON().
  if (!fields || type.getProperty("toJSON")) return undefined;
  return fields.map((name) => {
    const declared = type.getProperty(name.replace("_", ""))!;
    if (declared.name === name) return { symbol: declared };
    return { symbol: newProperty(checker, { name, type: checker.getTypeOfSymbol(declared), optional: false }) };
  });
}
