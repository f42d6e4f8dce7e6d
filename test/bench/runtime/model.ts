import type { Float32, Int32 } from "../../../src";

export enum Rarity {
  Common = "common",
  Rare = "rare",
  Epic = "epic",
}

export interface Position {
  x: Float32;
  y: Float32;
  z: Float32;
}

export interface Item {
  sku: string;
  count: Int32;
  rarity: Rarity;
  durability?: number;
}

export interface Player {
  id: string;
  name: string;
  level: Int32;
  xp: number;
  online: boolean;
  clan: string | null;
  lastSeen: Date;
  position: Position;
  inventory: Item[];
  stats: Record<string, number>;
  friends: string[];
}

/** @ExportCSharp */
export interface GameState {
  tick: Int32;
  players: Player[];
}

/** @ExportCSharp */
export interface Message {
  id: string;
  sequence: Int32;
  sender: string;
  sentAt: Date;
  position: Position;
  text: string;
  urgent: boolean;
}

export interface Moved {
  type: "moved";
  playerId: string;
  to: Position;
}

export interface Hit {
  type: "hit";
  playerId: string;
  damage: number;
  critical: boolean;
}

export interface Looted {
  type: "looted";
  playerId: string;
  item: Item;
}

/** @ExportCSharp */
export type GameEvent = Moved | Hit | Looted;

export enum Stance {
  Idle = "idle",
  Moving = "moving",
  Attacking = "attacking",
}

export interface Unit {
  id: Int32;
  stance: Stance;
  position: Position;
  heading: Float32;
  hp: Int32;
  name: string;
  target?: Int32;
}

/** @ExportCSharp */
export interface Tick {
  tick: Int32;
  units: Unit[];
}
