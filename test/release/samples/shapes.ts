// Each rule by which shareShapes picks a name.
export interface Spot {
  x: number;
}
export type Tier = "a" | "b";
export interface Unit {
  at: { x: number };
  maybeAt: { x?: number };
  tier: "b" | "a";
  stats: { hp: number };
  color: { r: number };
  data: { raw: string };
}
export interface Boss {
  stats: { hp: number };
  color: { r: number };
  data: { raw: string };
  loot: { sku: string }[];
  mood: "calm" | "angry";
}
export interface Chest {
  contents: { sku: string };
  mood: "angry" | "calm";
}
export interface Codes {
  servers: { servers: { id: string }[] };
}
//@ model.ts --all
