import type { Int32, Uuid } from "export-csharp";

/** @ExportCSharp */
export const MAX_HEALTH: Int32 = 30;

export enum Calling {
  Knight = "knight",
  Ranger = "ranger",
  Witch = "witch",
}

export type Item = "torch" | "healing-potion" | "silver-key";

/**
 * One player's character.
 * @ExportCSharp
 */
export interface Hero {
  id: Uuid;
  name: string;
  calling: Calling;
  /** Shown under the name; null until the player writes one. */
  motto: string | null;
  health: Int32;
  gold: Int32;
  /** How many of each item the hero carries. */
  bag: Map<Item, Int32>;
  createdAt: Date;
}

export interface Page<T> {
  items: T[];
  total: Int32;
}

/**
 * The body of every refusal.
 * @ExportCSharp
 */
export interface Refusal {
  reason: string;
}
