//l entities
// What Mongoose itself makes of NestJS and Typegoose classes, plain schemas and lean results.
import { Prop, Schema, SchemaFactory } from "@nestjs/mongoose";
import { getModelForClass, prop, type DocumentType, type Ref } from "@typegoose/typegoose";
import type { Base } from "@typegoose/typegoose/lib/defaultClasses";
import * as mongoose from "mongoose";
import { Document, Mongoose, Types, type HydratedDocument, type InferSchemaType } from "mongoose";

@Schema({ _id: false })
export class Stats {
  @Prop({ default: 1 }) level!: number;
}
@Schema()
export class Owner {
  @Prop({ required: true }) name!: string;
}
@Schema({ timestamps: true, toJSON: { virtuals: true } })
export class Pet {
  @Prop({ required: true }) name!: string;
  @Prop() age!: number;
  @Prop({ required: true, select: false }) secret!: string;
  @Prop({ type: String, default: null }) motto!: string;
  @Prop([String]) tags!: string[];
  @Prop({ type: mongoose.Schema.Types.ObjectId, ref: "Owner", required: true }) owner!: Owner;
  @Prop({ type: [{ type: mongoose.Schema.Types.ObjectId, ref: "Owner" }] }) friends!: Owner[];
  @Prop({ type: mongoose.Schema.Types.ObjectId }) home?: mongoose.Schema.Types.ObjectId;
  @Prop({ type: SchemaFactory.createForClass(Stats) }) stats?: Stats;
  @Prop({ type: Map, of: Number, default: {} }) bag!: Map<string, number>;
  @Prop({ type: mongoose.Schema.Types.Decimal128 }) worth?: Types.Decimal128;
  computed!: number;
}
export interface Ship extends Base {}
export class Ship {
  @prop({ required: true }) name!: string;
  @prop({ type: () => Types.ObjectId, ref: "Ship" }) escort?: Ref<Ship>;
}
interface Forge extends Document {
  heat: number;
  smith: Types.ObjectId;
  ores: Types.Array<string>;
}
interface Mine {
  depth: number;
}
const chest = new mongoose.Schema(
  {
    gold: { type: Number, required: true },
    code: { type: String, required: true, select: false },
    gems: [{ cut: { type: String, required: true } }],
  },
  { timestamps: true },
);

const db = new Mongoose();
const Owners = db.model("Owner", SchemaFactory.createForClass(Owner));
const Pets = db.model("Pet", SchemaFactory.createForClass(Pet));
const Mines = db.model<Mine>("Mine", new mongoose.Schema({ depth: Number }));
const Forges = db.model<Forge>("Forge", new mongoose.Schema({ heat: Number, smith: Types.ObjectId, ores: [String] }));
const findLean = () => Mines.findOne().lean().orFail().exec();
const findLeanForge = () => Forges.findOne().lean().orFail().exec();

/** @ExportCSharp */
export interface World {
  pets: HydratedDocument<Pet>[];
  joined: Pet & Document;
  ship: DocumentType<Ship>;
  forge: Forge;
  leanForge: Awaited<ReturnType<typeof findLeanForge>>;
  mine: HydratedDocument<Mine>;
  lean: Awaited<ReturnType<typeof findLean>>;
  chest: InferSchemaType<typeof chest>;
}

const id = new Types.ObjectId();
const stored = { _id: id, __v: 0, createdAt: new Date(0), updatedAt: new Date(0) };
const bare = Pets.hydrate({ ...stored, name: "Rex", owner: id, friends: [id] });
const full = new Pets({
  name: "Tom",
  age: 2,
  secret: "s",
  home: id,
  stats: {},
  bag: { fish: 2 },
  worth: "1.50",
  owner: new Owners({ name: "Ada" }),
  friends: [new Owners({ name: "Bo" })],
});
const forge = new Forges({ heat: 1, smith: id, ores: ["tin"] });
const mine = Mines.hydrate({ _id: id, __v: 1, depth: 3 });
const Ships = getModelForClass(Ship, { existingMongoose: db as never });
export const world = {
  pets: [bare, full],
  joined: bare,
  ship: new Ships({ name: "a", escort: id }),
  forge,
  leanForge: forge.toObject(),
  mine,
  lean: mine.toObject(),
  chest: db.model("Chest", chest).hydrate({ ...stored, gold: 1, gems: [{ cut: "round" }] }),
};
//= World $world
//# var world = new World(); Pet pet = world.joined; List<Pet> pets = world.pets; Ship ship = world.ship; string? home = pet.home, id = pet._id; List<string> ores = world.forge.ores;
//# Check(typeof(World).Assembly.GetTypes().Count(it => it.Namespace == typeof(World).Namespace && it.IsPublic) < 30);
