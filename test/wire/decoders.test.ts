import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { generate } from "../../src/generator";
import { COMPILER_OPTIONS, exportSources, loadDecoders, type Exported, type Loaded } from "../random/batch";
import { Project, tagged } from "../cli/project";
import { typeErrorsIn } from "./type-check";

const MODEL = `
import type { Int32, Uuid } from "export-csharp";
export enum Mode { Solo = "solo", Team = "team" }
export let constructed = 0;
export class Lobby {
  #secret = "kept";
  cards: string[] = ["starter"];
  scores = new Map<Mode, bigint>();
  constructor(public name: string, public size: Int32 = 8, public mode: Mode = Mode.Team) { constructed++; }
  describe() { return this.name.toUpperCase() + " " + this.#secret; }
}
export class Picky { id: string; constructor(source: { id: string }) { this.id = source.id; } }
export class Open { [key: string]: unknown; id = ""; greet() { return "hello"; } }
export abstract class GameEvent { abstract readonly type: string; tick!: number }
export class Hit extends GameEvent { readonly type = "hit"; damage!: number }
export class Heal extends GameEvent { readonly type = "heal" }
export interface Mail { id: Uuid; sent: Date; key: Uint8Array; seen: Set<string>; note?: string; clan?: string | null; slots: (number | undefined)[] }
export interface Page<T extends object> { rows: T[] }
export type Seat = Lobby | { name: string; wins: number };
export class Box<T> { constructor(public item: T) {} }
export interface Shelf { literal: Box<"a">; aliased: DateBox }
export type DateBox = Box<Date>;
export type Slot = { sku: string } | null;
export type Answer<T> = T[] | string | null;
export interface Tray<T> { held: T[] | string }
export type Party = Lobby[];
export type Quota = Record<Mode, number>;
export type Flags = Record<string, boolean>;
export namespace Shop { export interface Item { price: number } }
interface Hidden { at: Date }
export default interface Save { hidden: Hidden }
`;

const MAIL = {
  id: "0f8fad5b-d9cb-469f-a165-70867728950e",
  sent: "2031-01-02T03:04:05+09:00",
  key: "AAH/",
  seen: ["a"],
  slots: [1, null],
};

describe("generated decoders", () => {
  let exported: Exported;
  let wire: Loaded;
  beforeAll(() => {
    const use = `
      import { decodeLobby, decodePage, decodeSave } from "./out/decoders";
      export const text: string = decodePage({}, decodeLobby).rows[0].describe();
      // @ts-expect-error: the result is typed.
      export const time: number = decodeSave({}).hidden.at;`;
    exported = exportSources({ "model.ts": MODEL, "use.ts": use }, { inputs: ["model.ts"], all: true, tsOut: "out" });
    wire = loadDecoders(exported, "./model");
  });

  test("compile, and return the declared types", () => expect(typeErrorsIn(exported.cwd)).toEqual([]));

  test("leave the model and the C# as they are without them", () => {
    const { model, files } = generate({ cwd: exported.cwd, namespace: "Game", inputs: ["model.ts"], all: true });
    expect({ model: exported.model, files: exported.files }).toEqual({ model, files });
  });

  test("restore what JSON.parse cannot, and drop unknown keys", () => {
    expect(wire.decodeMail({ ...MAIL, note: null, clan: null, isAdmin: true })).toStrictEqual({
      id: MAIL.id,
      sent: new Date("2031-01-01T18:04:05Z"),
      key: Uint8Array.of(0, 1, 255),
      seen: new Set(["a"]),
      clan: null,
      slots: [1, undefined],
    });
    expect(wire.decodeMail({ ...MAIL, sent: "2031-01-02T03:04" }).sent).toEqual(new Date("2031-01-02T03:04Z"));
  });

  test("make instances, with private state and fresh defaults", () => {
    const [first, second] = wire.decodeParty([{ name: "a" }, { name: "b", size: 0, scores: { solo: "7" } }]);
    expect(first).toBeInstanceOf(wire.Lobby);
    expect(first.describe()).toBe("A kept");
    expect({ ...first }).toEqual({ name: "a", size: 8, mode: "team", cards: ["starter"], scores: new Map() });
    expect(second).toMatchObject({ size: 0, scores: new Map([["solo", 7n]]) });
    expect(second.cards).not.toBe(first.cards);
    expect(wire.decodeGameEvent({ tick: 1, damage: 2, type: "hit" })).toBeInstanceOf(wire.Hit);
  });

  test("make instances of a generic class that C# has under other names", () => {
    const shelf = wire.decodeShelf({ literal: { item: "a" }, aliased: { item: "1970-01-01" } });
    expect(shelf).toStrictEqual({ literal: new wire.Box("a"), aliased: new wire.Box(new Date(0)) });
  });

  test("take null for an alias that allows it", () => {
    expect([wire.decodeSlot(null), wire.decodeAnswer(null, wire.decodeSlot)]).toEqual([null, null]);
    expect(wire.decodeAnswer([null, { sku: "s" }], wire.decodeSlot)).toEqual([null, { sku: "s" }]);
  });

  test("make an instance whose constructor needs more than JSON holds", () => {
    expect(wire.decodePicky({ id: "p" })).toStrictEqual(new wire.Picky({ id: "p" }));
  });

  test("run no constructor for a case that a union does not take", () => {
    const before = wire.constructed;
    expect(wire.decodeSeat({ name: "n", wins: 3 })).toStrictEqual({ name: "n", wins: 3 });
    expect(wire.constructed).toBe(before);
    expect(wire.decodeSeat({ name: "n" })).toBeInstanceOf(wire.Lobby);
  });

  test("let no key replace a prototype or a method", () => {
    const flags = wire.decodeFlags(JSON.parse('{"__proto__":true,"constructor":false}'));
    expect(Object.entries(flags)).toEqual([
      ["__proto__", true],
      ["constructor", false],
    ]);
    const open = wire.decodeOpen(JSON.parse('{"greet":1,"__proto__":{"isAdmin":true},"other":2}'));
    expect([open.greet(), open.isAdmin, open.other]).toEqual(["hello", undefined, 2]);
  });

  test("pass on the path of a hand-written decoder", () => {
    const refuse = () => {
      throw new wire.WireError("Too low.", ["level"]);
    };
    expect(() => wire.decodePage({ rows: [{}] }, refuse)).toThrow("$.rows[0].level: Too low.");
  });

  test.each<[string, unknown, string]>([
    ["Lobby", {}, "$.name: The required member is missing."],
    ["Lobby", undefined, "$: Expected an object, but found nothing."],
    ["Lobby", { name: "n", size: 1.5 }, "$.size: Expected an integer from -2147483648 to 2147483647, but found 1.5."],
    ["Lobby", { name: "n", size: null }, "$.size: Expected an integer, but found null."],
    ["Lobby", { name: "n", mode: "hunter2" }, '$.mode: Expected "solo" or "team", but found another string.'],
    ["Lobby", { name: "n", scores: { solo: 2 ** 53 } }, "$.scores.solo: Expected an integer as a decimal string"],
    ["Party", [{ name: "n", cards: ["a", 1] }], "$[0].cards[1]: Expected a string, but found 1."],
    ["Mail", { ...MAIL, sent: "2031-02-30" }, "$.sent: Expected an ISO 8601 date"],
    ["Mail", { ...MAIL, key: "AA!/" }, "$.key: Expected base64"],
    ["GameEvent", { type: "emote", tick: 1 }, "$.type: Expected"],
    ["Quota", { solo: 1 }, "$.team: The required key is missing."],
    ["Shop_Item", { price: "1" }, "$.price: Expected a number, but found a string."],
  ])("decode%s throws with the path (%#)", (type, value, message) => {
    expect(() => wire[`decode${type}`](value)).toThrow(wire.WireError);
    expect(() => wire[`decode${type}`](value)).toThrow(message);
  });
});

describe("--ts-out", () => {
  test("is written, checked, and never taken for an input", () => {
    const project = new Project({ "tsconfig.json": {}, "src/a.ts": tagged("Player", "stats: { wins: number }") });
    const args = "--all --no-cache --out cs --ts-out src/wire.ts";
    project.succeed(args);
    const first = project.tree();
    expect(first["src/wire.ts"]).toContain("export const decodePlayer");
    project.succeed(args);
    expect(project.tree()).toEqual(first);
    project.write({ "src/wire.ts": `${first["src/wire.ts"]}// edited\n` });
    expect(project.run(`${args} --check`).status).toBe(1);
  });

  test("never replaces a file of the user's", () => {
    const project = new Project({ "a.ts": tagged("Player") });
    expect(project.run("a.ts --out cs --ts-out a.ts").status).toBe(1);
    expect(project.tree()).toEqual({ "a.ts": tagged("Player") });
  });

  test.each(["module", "commonjs"])("compiles with tsc and runs in a package of type %s", (type) => {
    const root = join(__dirname, "../..");
    const project = new Project({
      "package.json": { type },
      "tsconfig.json": {
        compilerOptions: {
          ...COMPILER_OPTIONS,
          paths: {},
          types: [],
          module: "nodenext",
          moduleResolution: "nodenext",
        },
      },
      "node_modules/export-csharp/package.json": { name: "export-csharp", main: "index.js" },
      "node_modules/export-csharp/index.js": `module.exports = require(${JSON.stringify(join(root, "dist/index.js"))});`,
      "src/pet.ts": "/** @ExportCSharp */ export class Pet { born = new Set([1]); speak() { return [...this.born]; } }",
    });
    project.succeed("--out cs --ts-out src/generated");
    project.write({
      "src/main.ts":
        'import { decodePet } from "./generated/decoders.js"; console.log(decodePet({ born: [2] }).speak());',
    });
    const node = (...args: string[]) => spawnSync(process.execPath, args, project.optionsFor("."));
    node(join(root, "node_modules/typescript/bin/tsc"), "--noCheck");
    expect(node("src/main.js")).toMatchObject({ stdout: "[ 2 ]\n", stderr: "" });
    expect(project.read("src/generated/decoders.ts")).toContain(type === "module" ? '"../pet.js"' : '"../pet"');
  });
});
