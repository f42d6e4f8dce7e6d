//l entities
// What a schema's options and its toJSON make of the documents.
import { Prop, Schema as NestSchema, SchemaFactory } from "@nestjs/mongoose";
import mongoose, { Schema, type Document, type HydratedDocument, type SchemaOptions } from "mongoose";

const db = new mongoose.Mongoose();

export interface Hero {
  _id: mongoose.Types.ObjectId;
  name: string;
  pin: number;
  salt: number;
}
const heroSchema = new Schema<Hero>(
  { name: String, pin: { type: Number, select: false }, salt: Number },
  {
    timestamps: true,
    toJSON: {
      transform(_doc, ret: any) {
        ret.id = ret._id;
        ret.shout = ret.name.toUpperCase();
        delete ret._id;
        delete (ret as any)["salt"];
      },
    },
  },
);
/** It has the members of a hero, but no schema names it. */
export interface SignUp extends Pick<Hero, "name" | "pin" | "salt"> {}

export interface Guild extends Document {
  motto: string;
  vault: number;
}
const guildSchema = new Schema({ motto: String, vault: Number });
guildSchema.methods.toJSON = function () {
  const { vault, __v, ...rest } = this.toObject() as any;
  return { ...rest, size: 3 };
};

@NestSchema()
export class Mount {
  @Prop({ required: true }) kind!: string;
  @Prop({ required: true }) price!: number;
}
const mountSchema = SchemaFactory.createForClass(Mount);
mountSchema.set("toJSON", { virtuals: true, transform: (_doc, { kind }) => ({ kind }) });

export interface Chest extends Document {
  /** @csType JToken */
  opened: Date;
  gold: number;
}
const hideGold = (_doc: unknown, ret: any) => {
  ret.opened = ret.opened.getTime();
  ret.gold = undefined;
  return ret;
};
const shared: SchemaOptions = { toJSON: { transform: hideGold } };
const chestSchema: Schema<Chest> = new Schema({ opened: Date, gold: Number }, shared as {});

export interface Raft extends Document {
  nails: number;
  planks: number;
}
const raftSchema = new Schema<Raft>({ nails: Number, planks: Number });
raftSchema.set("timestamps", false).set("toJSON", { transform: (_doc, { nails, ...rest }: any) => rest });

export interface Cart extends Document {
  wheels: number;
}
function withoutWheels(this: Document) {
  const { wheels, ...rest } = this.toObject() as any;
  return rest;
}
const cartSchema = new Schema<Cart>({ wheels: Number });
cartSchema.method({ toJSON: withoutWheels });

export interface Sled extends Document {
  wheels: number;
}
const sledSchema = new Schema<Sled>({ wheels: Number });
sledSchema.methods = { toJSON: withoutWheels };

/** @ExportCSharp */
export interface Yard {
  raft: Raft;
  cart: Cart;
  sled: Sled;
}
export const yard = {
  raft: db.model("Raft", raftSchema).hydrate({ nails: 1, planks: 2 }),
  cart: db.model("Cart", cartSchema).hydrate({ wheels: 4 }),
  sled: db.model("Sled", sledSchema).hydrate({ wheels: 0 }),
};

const _id = new mongoose.Types.ObjectId("6b296a9e8b6128ec8e3dfa92");
// As a query loads it: without what is not selected.
const hero = db.model("Hero", heroSchema).hydrate({ _id, __v: 0, name: "ada", salt: 4, createdAt: new Date(0) });

/** @ExportCSharp */
export interface Realm {
  hero: HydratedDocument<Hero, { greet(): void }>;
  plain: Hero;
  signUp?: SignUp;
  guild: Guild;
  mount: Mount;
  chest: Chest;
}
export const realm = {
  hero,
  plain: hero,
  guild: db.model<Guild>("Guild", guildSchema).hydrate({ _id, __v: 0, motto: "m", vault: 9 }),
  mount: db.model("Mount", mountSchema).hydrate({ _id, kind: "elk", price: 2 }),
  chest: db.model("Chest", chestSchema).hydrate({ _id, opened: new Date(5), gold: 1 }),
};
//> Realm $realm => {"hero":{"name":"ada","__v":0,"createdAt":"1970-01-01T00:00:00.000Z","id":"6b296a9e8b6128ec8e3dfa92","shout":"ADA"},"plain":{"name":"ada"},"guild":{"_id":"6b296a9e8b6128ec8e3dfa92","motto":"m","size":3},"mount":{"kind":"elk"},"chest":{"_id":"6b296a9e8b6128ec8e3dfa92","opened":5}}
//# var realm = new Realm(); string? id = realm.hero.id; double? size = realm.guild.size; double pin = new SignUp("a", 1, 2).pin;
//= Yard $yard
