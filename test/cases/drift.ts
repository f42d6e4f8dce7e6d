export enum Tier {
  Bronze = "bronze",
}
export interface Item {
  sku: string;
  count: number;
}
export type Reward = { kind: "gold"; amount: number } | { kind: "pet" };
/** @ExportCSharp */
export interface Bag {
  name: string;
  main: Item;
  items: Item[];
  tier: Tier;
  reward: Reward;
  at: [number, string];
  byId: Record<number, string>;
  note: string | null;
  level?: number;
  clan?: string | null;
}
//~ Bag {} => {"name":"","main":{"sku":"","count":0},"items":[],"tier":"","reward":{},"at":[0,""],"byId":{},"note":null} @ name main items tier reward at byId note
//~ Bag {"name":7,"main":[1,{"a":2}],"items":[{"sku":null,"count":1},{"sku":"s"}],"tier":"bronze","reward":{"kind":"gold","amount":"5"},"at":[1,"a",2],"byId":{"x":"1","2":"b"},"note":1,"level":"high","clan":{}} => {"name":"","main":{"sku":"","count":0},"items":[{"sku":"","count":1},{"sku":"s","count":0}],"tier":"bronze","reward":{"kind":"gold","amount":0},"at":[1,"a"],"byId":{"2":"b"},"note":null} @ name main items[0].sku items[1].count reward.amount at byId.x note level clan
//! Item {"SKU":"s","count":1} => sku
//! Item {"sku":null,"count":1} => sku
//! Item null => object
//# Throws<WireException>(() => WireJson.Serialize(new Bag { main = new Item { sku = null } }), "main.sku");
//# Throws<WireException>(() => WireJson.Serialize(new Item("s", double.NaN)), "count");
//# Check(new Item("s", 1.5).ToString() == "Item {\"sku\":\"s\",\"count\":1.5}" && new Bag().ToString().Contains("\"reward\":null"));
