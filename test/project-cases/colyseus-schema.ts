//l entities
// Only @type fields are sent.
import { MapSchema, Schema, type } from "@colyseus/schema";
export class Pawn extends Schema {
  @type("string") nick!: string;
  cooldown = 0;
}
/** @ExportCSharp */
export class Arena extends Schema {
  @type({ map: Pawn }) pawns = new MapSchema<Pawn>();
}
//= Arena {"pawns":{"k":{"nick":"n"}}}
