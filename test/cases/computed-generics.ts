import type { Float32, Int32, Uuid } from "export-csharp";

type DeepPartial<T> = T extends (...args: never[]) => unknown
  ? T
  : T extends (infer Item)[]
    ? DeepPartial<Item>[]
    : T extends object
      ? { [K in keyof T]?: DeepPartial<T[K]> }
      : T;
type Patch<T> = { [K in keyof T]?: T[K] | null };
type Result<T, E = string> = { ok: true; value: T } | { ok: false; error: E };
type Maybe<T> = T | null;
type Relation<T> = T | { lazy: true };
type Nest = Nest[];
interface Packet<Kind extends string, Payload> {
  kind: Kind;
  payload: Payload;
}
interface Unit {
  id: Uuid;
  hp: Int32;
  speed: Float32;
  born: Date;
  minions: Unit[];
  ammo: Map<string, Int32>;
  stats: { wins: Int32 };
}
class Loose {
  items = [];
  owner = null;
}
/** @ExportCSharp */
export interface Sync {
  deep: DeepPartial<Unit>;
  patch?: Patch<Unit>;
  partial?: Partial<Unit>;
  stats?: Unit["stats"];
  done?: Result<void>;
  leader?: Maybe<Unit>;
  friend?: Relation<Unit>;
  packet?: Packet<"move", Int32> | Packet<"say", string>;
  tree?: Nest;
  field?: keyof Unit;
  loose?: Loose;
  byLevel?: Record<Int32, string>;
}
//@ {"wrappers":["Relation"]}
//= Sync {"deep":{"hp":1,"born":"2031-01-02T03:04:05.600Z","minions":[{"stats":{}}],"ammo":{"a":1}},"patch":{"hp":null},"done":{"ok":true},"leader":null}
//= Sync {"deep":{},"packet":{"payload":"hi","kind":"say"},"tree":[[],[[]]],"field":"hp","loose":{"items":[1,"a"],"owner":{"a":1}},"byLevel":{"3":"x"}}
//! Sync {"deep":{"minions":[{"hp":1.5}]}} => deep.minions[0].hp
//# var sync = new Sync { patch = new PatchUnit { hp = 1 }, partial = new PartialUnit { speed = 0.5f }, stats = new UnitStats(1), done = new ResultVoidOk(), friend = new Unit() }; Check(sync.partial.stats == null);
//# Check(new Sync { packet = new PacketSayString("hi") }.packet is PacketSayString && typeof(Sync).GetField("byLevel").FieldType == typeof(Dictionary<int, string>));
