export type Slot = { sku: string } | null;
export type Badge = { rank: number } | undefined;
export type Picked = Pick<{ a: number; b: number }, "a"> | null;
/** @ExportCSharp */
export type Tagged = { id: string } | null;
/** @csType long */
export type Big = bigint;
/** @csType long */
export type Small = number;
/** @ExportCSharp */
export interface Bag {
  slot: Slot;
  slots: Slot[];
  badge: Badge;
  picked: Picked;
  tagged: Tagged;
  coins: Big | Small;
}
//= Bag {"slot":{"sku":"s"},"slots":[null,{"sku":"t"}],"badge":{"rank":1},"picked":{"a":1},"tagged":{"id":"i"},"coins":"9007199254740993"}
//= Bag {"slot":null,"slots":[],"picked":null,"tagged":null,"coins":7}
