//l entities
// isVector3 lives on the prototype, and width and height are accessors.
import type { Vector2, Vector3 } from "three";
/** @ExportCSharp */
export interface Spawn {
  at: Vector3;
}
/** @ExportCSharp */
export interface Aim {
  stick: Vector2;
}
//= Spawn {"at":{"x":1,"y":2,"z":3}}
//= Aim {"stick":{"x":1,"y":2}}
//? UnityEngine
