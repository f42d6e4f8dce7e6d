/** The types of `UnityEngine` that a game's model is likely to name too. */
export const UNITY_ENGINE_NAMES: ReadonlySet<string> = new Set(
  `Animation Animator Application AudioClip AudioSource Avatar Awaitable Behaviour Bounds Cache Camera Canvas Collider
  Collision Color Color32 Compass Component Coroutine Cursor Debug DeviceType Display EntityId Event EventType Font
  GameObject Gradient Grid GUID ILogger Input InstanceID Joint KeyCode Light LocationInfo Logger LogType Material Mesh
  Motion Network Object Physics Ping Plane Pose Quaternion QueryParameters Random Ray Rect Renderer Resolution Resources
  Rigidbody Screen Security Shader Social Space Sprite SystemInfo Terrain Texture Time Touch Transform Tree Vector2
  Vector2Int Vector3 Vector3Int Vector4`.split(/\s+/),
);
