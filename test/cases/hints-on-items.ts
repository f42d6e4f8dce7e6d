const SLOTS = ["head", "chest", "boots"] as const;
export type Slot = (typeof SLOTS)[number];
export interface Table<T> {
  rows: Partial<Record<Slot, T>>;
}
/** @ExportCSharp */
export interface Loot {
  /** @csType int */ drop: [sku: string, count: number];
  /** @csType List<long> */ ids?: number[] | null;
  /** @csType float */ odds: Table<number>;
}
//= Loot {"drop":["gem",2],"ids":[1],"odds":{"rows":{"boots":0.1}}}
//! Loot {"drop":["gem",2.5],"odds":{"rows":{}}} => drop[1]
//# Table<float> odds = new Loot().odds; odds.rows[Slot.head] = 0.5f; Check(WireJson.Serialize(odds) == "{\"rows\":{\"head\":0.5}}");
