/** @csType UnityEngine.Vector3 */
export interface Vec3 {
  x: number;
  y: number;
  z: number;
}
/** @csType UnityEngine.Vector2Int */
export type Cell = [number, number];
/** @csType UnityEngine.Color */
export interface Tint {
  r: number;
  g: number;
  b: number;
  a?: number;
}
/** @csType UnityEngine.Color32 */
export type Rgb = [number, number, number];
/** @ExportCSharp */
export class Actor {
  position: Vec3 = { x: 0, y: 1.5, z: 0 };
  path: Cell[] = [[1, 2]];
  target: Vec3 | null = null;
  tint: Tint = { r: 1, g: 0, b: 0 };
  skin?: Rgb;
  /** @csType UnityEngine.Quaternion */
  turn?: { x: number; y: number; z: number; w: number };
}
/** @ExportCSharp */
export interface Transform {
  at: Vec3 | string;
}
//w EC2010 "Transform"
//> Actor {} => {"position":{"x":0,"y":1.5,"z":0},"path":[[1,2]],"target":null,"tint":{"r":1,"g":0,"b":0}}
//= Actor {"position":{"x":0.1,"y":2,"z":-3},"path":[],"target":{"x":1,"y":1,"z":1},"tint":{"r":0,"g":0,"b":0,"a":0.5},"skin":[1,2,255],"turn":{"x":0,"y":0,"z":0,"w":1}}
//! Actor {"position":{"x":1,"y":2}} => position.z
//! Actor {"path":[[1,2.5]]} => path[0][1]
//! Actor {"skin":[1,2,256]} => skin[2]
//= List<Transform> [{"at":"home"},{"at":{"x":1,"y":2,"z":3}}]
//= List<UnityEngine.Vector3> [{"x":1,"y":2,"z":3}]
//# var actor = WireJson.Deserialize<Actor>("{\"skin\":[1,2,3]}"); UnityEngine.Vector3 at = actor.position; Check(at.y == 1.5f && actor.tint.a == 1 && actor.skin.Value.a == 255);
/** @ExportCSharp */
export interface Spawn {
  /** @csType UnityEngine.Vector2 */ at: number[];
}
//= Spawn {"at":[1,2.5]}
