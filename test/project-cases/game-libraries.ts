//l entities
// What Colyseus, three.js and Firestore make of their own classes.
import { ArraySchema, MapSchema, Schema, SetSchema, schema, t, type, type SchemaType } from "@colyseus/schema";
import { FieldValue, GeoPoint, Timestamp } from "@google-cloud/firestore";
import { Box3, Color, Euler, Matrix4, Quaternion, Vector2, Vector3 } from "three";

export class Spot extends Schema {
  @type("float32") x = 0.5;
}
export class Unit extends Schema {
  @type("uint8") health = 100;
  @type(Spot) at = new Spot();
  @type("string") private team = "red";
  cooldown = 1;
}
export class Hero extends Unit {
  @type(["int16"]) path = new ArraySchema<number>(1, 2);
  @type({ map: "uint32" }) scores = new MapSchema<number>();
  @type({ set: "string" }) marks = new SetSchema<string>();
}
export const Lamp = schema({ power: t.uint16().default(60), owners: t.map(Spot) }, "Lamp");
export type Lamp = SchemaType<typeof Lamp>;

/** @ExportCSharp */
export interface Scene {
  hero: Hero;
  lamp: Lamp;
  /** @csType UnityEngine.Vector3 */ at: Vector3;
  /** @csType UnityEngine.Quaternion */ turn: Quaternion;
  stick: Vector2;
  angles: Euler;
  box: Box3;
  tint: Color;
  matrix: Matrix4;
  seen: Timestamp | FieldValue;
  where: GeoPoint;
}
const hero = new Hero();
hero.scores.set("a", 7);
hero.marks.add("m");
const lamp = new Lamp();
lamp.owners.set("o", new Spot());
export const scene = {
  hero,
  lamp,
  at: new Vector3(1, 2, 3),
  turn: new Quaternion(),
  stick: new Vector2(1, 2),
  angles: new Euler(1, 2, 3),
  box: new Box3(new Vector3(), new Vector3(1, 1, 1)),
  tint: new Color(0xff0000),
  matrix: new Matrix4(),
  seen: new Timestamp(17, 5),
  where: new GeoPoint(1, 2),
};
//> Scene $scene => {"hero":{"health":100,"at":{"x":0.5},"team":"red","path":[1,2],"scores":{"a":7},"marks":["m"]},"lamp":{"power":60,"owners":{"o":{"x":0.5}}},"at":{"x":1,"y":2,"z":3},"turn":[0,0,0,1],"stick":{"x":1,"y":2},"angles":{"_x":1,"_y":2,"_z":3,"_order":"XYZ"},"box":{"min":[0,0,0],"max":[1,1,1]},"tint":16711680,"matrix":{"elements":[1,0,0,0,0,1,0,0,0,0,1,0,0,0,0,1]},"seen":{"_seconds":17,"_nanoseconds":5},"where":{"_latitude":1,"_longitude":2}}
//# var hero = new Hero(); Unit unit = hero; byte health = hero.health; float x = hero.at.x; List<short> path = hero.path; Dictionary<string, uint> scores = hero.scores; Check(health == 100 && x == 0.5f && path.Count == 2);
//# ushort power = new Lamp().power; Check(power == 60); UnityEngine.Vector3 at = new Scene().at; long seconds = new Scene().seen._seconds;
//? UnityEngine
