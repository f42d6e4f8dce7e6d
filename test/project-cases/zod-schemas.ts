//l entities
import { z } from "zod";

/** @ExportCSharp */
export const SPOT_SCHEMA = z.object({ at: z.tuple([z.int32(), z.number()]) }).describe("A place");
/** @ExportCSharp */
export const modeSchema = z.enum(["duel", "team"]);
/** @ExportCSharp */
export const orderSchema = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("go"), to: SPOT_SCHEMA }),
  z.object({ kind: z.literal("stay") }),
]);
/** @ExportCSharp */
export const roomSchema = z.object({
  spots: z.array(SPOT_SCHEMA).default([]),
  mode: modeSchema.default("team"),
  seats: z.int32().default(() => 8),
  code: z.string().default(() => String(Math.random())),
  home: SPOT_SCHEMA.optional(),
  last: orderSchema.nullable().default(null),
});
export const room = roomSchema.parse({ home: { at: [1, 0.5] }, last: { kind: "stay" } });
//= Room $room
//# Check(WireJson.Serialize(new Room()) == "{\"spots\":[],\"mode\":\"team\",\"seats\":8,\"last\":null}");
//# var room = new Room { home = new Spot((1, 0.5)), mode = Mode.duel, last = new OrderStay() }; room.spots.Add(new OrderGo(room.home).to); int x = room.home.at.Item1;
/** @ExportCSharp */
export const betSchema = z.object({ stake: z.number().default(1), on: z.string(), odds: z.number().default(2) });
//# var bet = new Bet(5, "red"); Check(bet.stake == 5 && bet.odds == 2);
/** @ExportCSharp */
export const seasonSchema = z.object({ from: z.coerce.date().default("2020-01-01" as never) });
//# Check(WireJson.Serialize(new Season()) == "{}");
