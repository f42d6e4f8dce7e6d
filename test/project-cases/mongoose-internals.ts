//l entities
import { Schema, type InferSchemaType } from "mongoose";
const bag = new Schema({ name: { type: String, required: true }, slots: [{ sku: { type: String, required: true } }] });
/** @ExportCSharp */
export type Bag = InferSchemaType<typeof bag>;
//= Bag {"name":"a","slots":[{"sku":"s","_id":"6b2968acec6e79ca90c4d149"}]}
//# Check(typeof(Bag).Assembly.GetType(typeof(Bag).Namespace + ".MongoClient") == null);
