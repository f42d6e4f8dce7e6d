//l entities
// MapSchema.toJSON() is typed any.
// The same holds for t.map() in a schema({...}) definition.
import { MapSchema, Schema, type } from "@colyseus/schema";
export class Pawn extends Schema {
  @type("string") nick!: string;
}
/** @ExportCSharp */
export interface Snapshot {
  pawns: MapSchema<Pawn>;
}
//= Snapshot {"pawns":{"k":{"nick":"n"}}}
