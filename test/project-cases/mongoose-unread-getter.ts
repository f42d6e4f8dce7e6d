//l entities
import { Schema, type Document } from "mongoose";

/** @ExportCSharp */
export interface Purse extends Document {
  gold: number;
}
new Schema<Purse>({ gold: { type: Number, get: (gold: number) => `${gold}g` } }, { toJSON: { getters: true } });
//w in a way that cannot be read
