export interface Gold {
  kind: "gold";
  amount: number;
}
export interface Pet {
  kind: "pet";
  name: string;
}
export type Reward = Gold | Pet;
export type Gift = Pet | { kind: "card"; text: string };
/** @ExportCSharp */
export interface Quest {
  rewards: Reward[];
  gift?: Gift;
}
//= Quest {"rewards":[{"amount":5,"kind":"gold"},{"kind":"pet","name":"2031-01-02T03:04:05+09:00"}],"gift":{"kind":"card","text":"t"}}
//= Quest {"rewards":[{"kind":"skin","colours":[1,2]},{"kind":"gold","amount":1}]}
//! Quest {"rewards":[{"kind":"gold"}]} => amount
//# Reward reward = WireJson.Deserialize<Reward>("{\"kind\":\"gold\",\"amount\":5}"); Check(reward is Gold gold && gold.amount == 5);
//# Gift gift = new Pet { name = "p" }; Check(WireJson.Serialize(gift).Contains("\"kind\":\"pet\""));
