import type { Float32, Int32, Int64, Uuid } from "../../src";

export enum Flag {
  None,
  A = 1,
  B = 2,
}
export class Stats {
  hp = 10;
  tags: string[] = [];
}
export interface Gold {
  kind: "gold";
  amount: number;
}
export interface Pet {
  kind: "pet";
  name: string;
}
export interface Box<T> {
  item: T | null;
  more?: T;
}
/** @ExportCSharp */
export class Hero {
  speed: Float32 = 0.1;
  level: Int32 = 2 ** 4;
  since: Int64 = 1900000000123;
  huge = 1e21;
  coins = 123456789012345678901234567890n;
  id: Uuid = "0f8fad5b-d9cb-469f-a165-70867728950e";
  flags: Flag = Flag.A | Flag.B;
  stats = new Stats();
  party: Stats[] = [{ hp: 1, tags: ["t"] }];
  seen = new Set(["a"]);
  slots = new Map<number, string>([[1.5, "x"]]);
  at: [number, string?, ...boolean[]] = [1, "a", true];
  raw: unknown = { a: [1, null, 0.5] };
  either: string | number = 3;
  reward: Gold | Pet = { kind: "pet", name: "p" };
  box: Box<number> = { item: 0 };
  nick: string | null = null;
  title: string | null = "t";
  limit?: number = 5;
  clan?: string | null = "c";
  bag: string[] | null = ["b"];
}
/** @ExportCSharp */
export class Owner {
  part = new Part();
}
export class Part {
  owner?: Owner;
  twin!: Part;
}
/** @ExportCSharp */
export const LIMITS = { players: 8, modes: ["solo"], chat: { List: 1, length: 200 } };
//> Hero {} => {"speed":0.1,"level":16,"since":1900000000123,"huge":1e21,"coins":"123456789012345678901234567890","id":"0f8fad5b-d9cb-469f-a165-70867728950e","flags":3,"stats":{"hp":10,"tags":[]},"party":[{"hp":1,"tags":["t"]}],"seen":["a"],"slots":{"1.5":"x"},"at":[1,"a",true],"raw":{"a":[1,null,0.5]},"either":3,"reward":{"kind":"pet","name":"p"},"box":{"item":0},"nick":null,"title":"t","limit":5,"clan":"c","bag":["b"]}
//# var hero = WireJson.Deserialize<Hero>("{\"seen\":[\"b\"],\"title\":null,\"limit\":null,\"clan\":null}"); Check(hero.seen.Single() == "b" && hero.title == null && hero.limit == 5 && hero.clan.IsSet && hero.clan.Value == null);
//# Check(new Hero().party != new Hero().party && new Hero().stats.tags != new Hero().stats.tags);
//# var hero = new Hero(level: 3, bag: null, title: null); Check(hero.level == 3 && hero.bag == null && hero.title == null && hero.party.Count == 1 && hero.clan == "c");
//# Check(new Hero(level: 3).bag.Single() == "b" && new Owner().part.twin == null);
//# Check(LIMITS.players == 8 && LIMITS.modes[0] == "solo" && LIMITS.chat.length == 200);
