//l entities-older
// Mongoose 8, TypeORM 0.3, zod 3, and Colyseus schema 2.
import { ArraySchema, MapSchema, Schema, type } from "@colyseus/schema";
import * as eight from "mongoose";
import { z } from "zod";
import { Column, Entity, ManyToOne, PrimaryGeneratedColumn, type Relation } from "typeorm";

interface Guild extends eight.Document {
  name: string;
}
const bag = new eight.Schema({ slots: [{ sku: { type: String, required: true } }] });
class Pawn extends Schema {
  @type("uint8") health = 100;
  @type(["int16"]) path = new ArraySchema<number>(1, 2);
  speed = 3;
}
class Board extends Schema {
  @type({ map: Pawn }) pawns = new MapSchema<Pawn>();
}
@Entity()
class Till {
  @PrimaryGeneratedColumn() id!: number;
  @Column("numeric") cash!: number;
  @ManyToOne(() => Till) next!: Relation<Till>;
}
/** @ExportCSharp */
export const lobbySchema = z.object({
  seats: z.number().int().default(8).describe("How many"),
  scores: z.record(z.number().int()),
  at: z.tuple([z.number().int(), z.number()]),
});
/** @ExportCSharp */
export interface Older {
  guild: Guild;
  hydrated: eight.HydratedDocument<{ level: number }>;
  bag: eight.InferSchemaType<typeof bag>;
  board: Board;
  till?: Till;
}

const db = new eight.Mongoose();
const board = new Board();
board.pawns.set("a", new Pawn());
export const older = {
  guild: new (db.model("Guild", new eight.Schema({ name: String })))({ name: "g" }),
  hydrated: new (db.model("Hero", new eight.Schema({ level: Number })))({ level: 1 }),
  bag: new (db.model("Bag", bag))({ slots: [{ sku: "s" }] }),
  board,
};
export const lobby = lobbySchema.parse({ scores: { a: 1 }, at: [1, 0.5] });
//= Older $older
//= Lobby $lobby
//# var lobby = new Lobby(); Dictionary<string, long> scores = lobby.scores; (long, double) at = lobby.at; Check(lobby.seats == 8);
//# var pawn = new Pawn(); byte health = pawn.health; List<short> path = pawn.path; Check(health == 100 && path.Count == 2);
//> Till {"id":1,"cash":"2.50"} => {"id":1,"cash":2.5}
