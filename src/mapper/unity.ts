import type { NumberFormat } from "../model/types";

/** The types of `UnityEngine` that a game's model is likely to name too. */
export const UNITY_ENGINE_NAMES: ReadonlySet<string> = new Set(
  `Animation Animator Application AudioClip AudioSource Avatar Awaitable Behaviour Bounds Cache Camera Canvas Collider
  Collision Color Color32 Compass Component Coroutine Cursor Debug DeviceType Display EntityId Event EventType Font
  GameObject Gradient Grid GUID ILogger Input InstanceID Joint KeyCode Light LocationInfo Logger LogType Material Mesh
  Motion Network Object Physics Ping Plane Pose Quaternion QueryParameters Random Ray Rect Renderer Resolution Resources
  Rigidbody Screen Security Shader Social Space Sprite SystemInfo Terrain Texture Time Touch Transform Tree Vector2
  Vector2Int Vector3 Vector3Int Vector4`.split(/\s+/),
);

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
