import type { Int32, Uuid } from "export-csharp";
import type { Hero } from "./heroes";

export interface GuestEvents {
  /** Raises a glass. The answer is how many guests have heard it. */
  toast(
    heroId: Uuid,
    words: string,
    done: { (ok: true, guests: Int32): void; (ok: false, reason: string): void },
  ): void;
}

export interface TavernEvents {
  toasted(name: string, words: string): void;
  /** A hero is back from the dungeon. */
  returned(hero: Hero): void;
}

/**
 * Where players hear of each other, live.
 * @ExportCSharp
 * @socketio /tavern
 */
export interface TavernChannel {
  toServer: GuestEvents;
  toClient: TavernEvents;
}
