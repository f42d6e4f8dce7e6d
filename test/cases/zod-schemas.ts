import { z } from "zod";

const Role = z.enum(["tank", "healer"]);
export type Role = z.infer<typeof Role>;
const Item = z.object({ sku: z.string().brand<"Sku">(), count: z.number().default(1) });
export type Item = z.infer<typeof Item>;
const Hero = z.object({
  /** Shown in the lobby. */
  nick: z.string().nullish(),
  role: Role,
  wants: Role.optional(),
  items: z.array(Item),
  seen: z.date().nullable(),
  scores: z.partialRecord(Role, z.number()),
  last: z.discriminatedUnion("type", [
    z.object({ type: z.literal("won"), gold: z.number() }),
    z.object({ type: z.literal("lost") }),
  ]),
});
/** @ExportCSharp */
export type Hero = z.infer<typeof Hero>;
const Edit = Hero.pick({ nick: true, role: true }).partial();
/** @ExportCSharp */
export type HeroEdit = z.input<typeof Edit>;
//= Hero {"role":"tank","items":[{"sku":"s","count":2}],"seen":null,"scores":{"healer":1},"last":{"type":"won","gold":3}}
//= HeroEdit {"nick":null}
//# var hero = new Hero { role = Role.tank, wants = Role.healer, items = { new Item("s", 1) }, last = new HeroLastLost() }; Check(hero.scores is Dictionary<Role, double>);
//# Check(new HeroEdit { role = Role.tank }.role == Role.tank);
