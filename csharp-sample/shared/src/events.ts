import type { Int32 } from "export-csharp";
import type { Hero, Item } from "./heroes";

/** @sound sword-clash */
export interface Fought {
  kind: "fought";
  monster: string;
  damage: Int32;
}

/** @sound coins */
export interface Looted {
  kind: "looted";
  gold: Int32;
  item?: Item;
}

export interface Rested {
  kind: "rested";
  healed: Int32;
}

/** What can happen in one room. */
export type RoomEvent = Fought | Looted | Rested;

export interface Expedition {
  events: RoomEvent[];
  /** The hero after the last room. */
  hero: Hero;
}
