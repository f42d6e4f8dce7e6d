import type { Int64 } from "export-csharp";

export type SeatId = number;
export type RoomId = string;
export enum Grade {
  Low,
  High,
}
export interface Vec2 {
  x: number;
  y: number;
}
export interface Vec3 extends Vec2 {
  z: number;
}
export interface Point3 {
  x: number;
  y: number;
  z: number;
}
export interface Stamped {
  at: string;
  note?: string;
}
export interface Unit extends Stamped {
  level: number;
  ownerId: number;
  guildId: string;
  eventId: Int64;
  seat: SeatId;
  room: RoomId;
  place: Vec3;
  aim: Point3;
  boss: Unit;
  title: string;
  stats: { level: number[] };
}
export interface Pet {
  level: Grade;
  /** @csType short */
  ownerId: number;
  owner: string | null;
}
export interface Packet {
  level: 3;
}

//@ {"all":true,"overrides":{"*.level":{"csType":"int"},"*.*Id":{"csType":"uint"},"*Id":{"csType":"byte"},"Vec*.*":{"csType":"float"},"Vec2.y":{"csType":"double"},"Point*":{"csType":"Vector3"},"*.*d":{"csType":"Guid"},"Unit.boss":{"optional":true},"Unit.title":{"nullable":true},"Unit.at":{"optional":true},"Stamped.note":{"optional":false},"Pet.owner":{"nullable":false}}}
//= Unit {"note":"n","level":1,"ownerId":2,"guildId":"0f8fad5b-d9cb-469f-a165-70867728950e","eventId":5000000000,"seat":1,"room":"r","place":{"x":0.5,"y":0.1,"z":1},"aim":{"x":1,"y":2,"z":3},"title":null,"stats":{"level":[1]}}
//# var u = new Unit(); u.level = int.MinValue; int level = u.level; uint owner = u.ownerId; System.Guid guild = u.guildId; byte seat = u.seat; string room = u.room;
//# var u = new Unit(); float x = u.place.x; float z = u.place.z; u.place.y = 0.1; u.eventId = long.MaxValue; UnityEngine.Vector3 aim = u.aim; List<int> levels = u.stats.level;
//# var p = new Pet(); Grade grade = p.level; short owner = p.ownerId;
//! Pet {"level":0,"ownerId":1,"owner":null} => owner
//! Stamped {"at":"a"} => note
//! Stamped {"note":"n"} => at
//> Packet {"level":3} => {"level":3}
