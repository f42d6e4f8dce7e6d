import { z } from "zod";

export type Slot = { item: string } | null;
type Hand = { cards: number[] } | undefined;
type Side = "left" | "right" | null;
const Pet = z.object({ name: z.string() }).nullable();
type Pet = z.infer<typeof Pet>;
interface Gear {
  sku: string;
}
type Worn = Gear & { readonly __brand: "worn" };
/** @ExportCSharp */
export interface Bag {
  slots: Slot[];
  spare?: Slot;
  hand: Hand;
  side: Side;
  pet: Pet;
  worn: Worn;
}
//= Bag {"slots":[{"item":"a"},null],"spare":null,"hand":{"cards":[1]},"side":null,"pet":{"name":"p"},"worn":{"sku":"s"}}
//= Bag {"slots":[],"side":"left","pet":null,"worn":{"sku":"s"}}
//# var bag = new Bag { slots = { new Slot("a") }, hand = new Hand(), side = Side.left, pet = new Pet("p"), worn = new Gear("s") }; Check(bag.hand.cards.Count == 0);
