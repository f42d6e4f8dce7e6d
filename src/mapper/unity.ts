import type { NumberFormat } from "../model/types";

export interface UnityStruct {
  /** In the order of the constructor's parameters. */
  parts: string[];
  format: NumberFormat;
  /** The fourth part, where the JSON has none. */
  lastByDefault: number;
}

const struct = (parts: string, format: NumberFormat, lastByDefault = 0): UnityStruct => ({
  parts: [...parts],
  format,
  lastByDefault,
});

export const UNITY_STRUCTS: ReadonlyMap<string, UnityStruct> = new Map([
  ["UnityEngine.Vector2", struct("xy", "float32")],
  ["UnityEngine.Vector3", struct("xyz", "float32")],
  ["UnityEngine.Vector4", struct("xyzw", "float32")],
  ["UnityEngine.Vector2Int", struct("xy", "int32")],
  ["UnityEngine.Vector3Int", struct("xyz", "int32")],
  ["UnityEngine.Quaternion", struct("xyzw", "float32", 1)],
  ["UnityEngine.Color", struct("rgba", "float32", 1)],
  ["UnityEngine.Color32", struct("rgba", "uint8", 255)],
]);
