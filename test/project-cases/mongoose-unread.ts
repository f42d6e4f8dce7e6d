//l entities
// Each way of changing a document's JSON that cannot be followed gets a warning, at its own line.
import { Schema, type Document } from "mongoose";

interface Looped extends Document {
  pin: number;
}
new Schema<Looped>({}, { toJSON: { transform: (_doc, ret: any) => ["pin"].forEach((key) => delete ret[key]) } });

interface Priced extends Document {
  price: number;
}
new Schema<Priced>({}).set("toJSON", {
  transform(_doc, ret: any) {
    ret.price = `${ret.price} gold`;
  },
});

/** @ExportCSharp */
export interface Shop {
  looped: Looped;
  priced: Priced;
}
//w in a way that cannot be read
//w gets this value as "price"
