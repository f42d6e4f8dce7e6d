//l entities
import { Schema, type Document } from "mongoose";

/** @ExportCSharp */
export interface Purse extends Document {
  gold: number;
}
new Schema<Purse>({}, { toJSON: { transform: (...args: any[]) => void delete args[1].gold } });
//w in a way that cannot be read
