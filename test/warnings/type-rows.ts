import { accepted, all, dictated, edit, override, printed, type Rows, set, tag, TAG } from "./rows";

const HERO = `${TAG} export interface Hero { level: number }`;
const STORE = {
  "node_modules/store/index.d.ts": "export declare class Handle { private socket: unknown; id: string; toJSON(): any }",
};
const document = (transform: string) => ({
  source: `import { Schema, type Document } from "mongoose";
    export interface Item extends Document { price: number }
    ${TAG} export interface Bag { item: Item }
    const schema = new Schema<Item>({}, { toJSON: { transform(_doc, ret: any) { ${transform} } } });`,
  libraries: "entities",
});

export const typeRows: Rows = {
  EC1011: {
    source: `${TAG} export interface Hero {\n/** @csTyp int */ level: number }`,
    subject: "Hero.level",
    fixes: [edit("@csTyp", "@csType")],
  },
  EC1012: {
    source: `${TAG} export interface Hero {\n/** @csName A\n * @csName B */ level: number }`,
    subject: "Hero.level",
    fixes: [edit("@csName B", "")],
  },
  EC1013: {
    source: `${HERO}\n// @ExportCSharp\nexport interface Pet { legs: number }`,
    subject: "Pet",
    fixes: [edit("// @ExportCSharp", TAG)],
  },
  EC1014: {
    source: HERO,
    options: { overrides: { "Heroes.level": { csType: "int" } } },
    subject: "Heroes.level",
    fixes: [(it) => ({ ...it, options: { overrides: { "Hero.level": { csType: "int" } } } })],
  },
  EC1017: {
    source: HERO,
    options: { overrides: { Hero: { nullable: true } } },
    subject: "Hero",
    fixes: [(it) => ({ ...it, options: { overrides: { "Hero.level": { nullable: true } } } })],
  },
  EC1020: {
    source: HERO,
    options: { acceptedWarnings: ["EC2016 Gone"] },
    subject: "EC2016 Gone",
    fixes: [set({ acceptedWarnings: [] })],
  },
  EC2002: {
    source: "export interface Rule { pattern: RegExp }",
    options: { all: true },
    subject: "Rule.pattern",
    fixes: [override("Rule.pattern", { csType: "JToken" }), override("Rule.pattern", { csIgnore: true })],
  },
  EC2006: {
    source: `${TAG} export class Clock { now = Date.now(); }`,
    subject: "Clock.now",
    fixes: [edit("Date.now()", "60 * 1000")],
  },
  EC2008: {
    source: `${HERO}\n${TAG} export type Party = Hero[];`,
    subject: "Party",
    fixes: [edit("type Party = Hero[];", "interface Party { heroes: Hero[] }")],
  },
  EC2009: {
    source: `${HERO}\n${TAG} export type Patch<T> = { [K in keyof T]?: T[K] };`,
    subject: "Patch",
    fixes: [edit(HERO, `${HERO}\n${TAG} export type HeroPatch = Patch<Hero>;`)],
  },
  EC2010: {
    source: `${TAG} export interface Material { id: string }`,
    subject: "Material",
    fixes: [edit(TAG, "/** @ExportCSharp @csName Cloth */")],
  },
  EC2011: [
    {
      source: `${TAG} export interface Hero { max_hp: number; maxHp: number }`,
      options: { naming: "pascal" },
      subject: "Hero.max_hp",
      fixes: [tag("@csName OldHp", "max_hp"), override("Hero.max_hp", { csName: "OldHp" })],
    },
    {
      source: `import type { Hero as Theirs } from "store"; ${TAG} export interface Hero { twin: Theirs }`,
      others: { "node_modules/store/index.d.ts": "export interface Hero { id: string }" },
      subject: "Hero",
      fixes: [override("store/index.d.ts#Hero", { csName: "Twin" })],
    },
  ],
  EC2014: {
    source: `import type { Handle } from "store"; ${TAG} export interface Save { handle: Handle }`,
    others: STORE,
    subject: "Save.handle",
    fixes: [printed, override("Save.handle", { csType: "JToken" })],
  },
  EC2015: {
    source: `import { Handle } from "store"; export class Slot extends Handle { n = 1 }\n${TAG} export interface Save { slot: Slot }`,
    others: STORE,
    subject: "Slot",
    fixes: [
      edit("class Slot extends Handle { n = 1 }", "interface Slot { n: number }"),
      override("Slot", { csType: "JToken" }),
    ],
  },
  EC2016: {
    source: `export class Ticker { tick(): void {} }\n${TAG} export interface Clock { now: number; ticker?: Ticker }`,
    subject: "Ticker",
    fixes: [
      edit("tick(): void {}", "count = 0;"),
      edit("tick(): void {}", "toJSON(): number { return 1; }"),
      tag("@csIgnore", "ticker?"),
    ],
  },
  EC2017: {
    ...document('["price"].forEach((key) => delete ret[key]);'),
    subject: "schema",
    fixes: [all(override("Item.price", { optional: true }), accepted), override("Item", { csType: "JToken" })],
  },
  EC2018: {
    ...document("ret.price = `${ret.price} gold`;"),
    subject: "Item.price",
    fixes: [dictated, tag("@csType JToken", "price: number"), override("Item.price", { type: "string" })],
  },
  EC2050: {
    source: `${TAG} export interface Game { id: string }`,
    subject: "Game",
    fixes: [edit(TAG, "/** @ExportCSharp @csName Match */"), set({ namespace: "Acme" })],
  },
  EC5104: {
    source: HERO,
    others: { "templates/mine.hbs": "{{name}}" },
    options: { templates: "templates" },
    subject: "mine",
    fixes: [set({ extraTemplates: [{ template: "templates/mine.hbs", output: "{{name}}.txt", each: "type" }] })],
  },
};
