import type { GenerateOptions, GenerateResult } from "../../src/generator";
import { exported, generateFrom, memberOf, problemsOf, project, TAG } from "./project";

const MODEL = `${TAG} export interface Unit { level: number; name: string; kind: Kind }
  export enum Kind { Knight = "knight" }
  export interface Unused { level: number }`;

const messagesOf = (overrides: GenerateOptions["overrides"]) =>
  generateFrom(MODEL, { overrides }).diagnostics.map(({ code, message }) => `${code} ${message}`);

test.each([
  ["*.levle", { csType: "int" }, "EC1014"],
  ["Unused.*", { csType: "int" }, "EC1014"],
  ["*.name", { csType: "int" }, 'EC1017 "csType"'],
  ["Unit", { optional: true }, 'EC1017 "optional"'],
  ["Unit.level", { converter: "Acme.Converter" }, 'EC1017 "converter"'],
  ["Unit.level", { csType: "int", valueType: true }, 'EC1017 "valueType"'],
  ["Unit.level", { csKeepUnknown: true }, 'EC1017 "csKeepUnknown"'],
  ["Unit.level", { reply: "string" }, 'EC1017 "reply"'],
  ["Kind.Knight", { nullable: true }, 'EC1017 "nullable"'],
])("the override %s: %j does nothing, and says so", (key, override, start) => {
  const messages = messagesOf({ [key]: override });
  expect(messages).toHaveLength(1);
  expect(messages[0]).toContain(key);
  expect(messages[0].slice(0, start.length)).toBe(start);
});

test("the most exact key wins, in whatever order they are written", () => {
  const keys = { "*.*": "float", "U*.l*": "short", "*.level": "int", "Unit.lev*": "uint", "Unit.level": "byte" };
  const formats = ["float32", "int16", "int32", "uint32", "uint8"];
  formats.forEach((format, index) => {
    const entries = Object.entries(keys).slice(0, index + 1);
    for (const ordered of [entries, entries.toReversed()]) {
      const overrides = Object.fromEntries(ordered.map(([key, csType]) => [key, { csType }]));
      expect(memberOf(generateFrom(MODEL, { overrides }), "Unit.level")?.type).toEqual({ kind: "number", format });
    }
  });
});

test("a pattern's misspelt type is an error", () => {
  expect(messagesOf({ "*.level": { csType: "itn" } })).toEqual([expect.stringContaining("did you mean int?")]);
});

const keeping = ({ model }: GenerateResult) =>
  model.declarations.filter((it) => it.kind === "object" && it.keepUnknown).map(({ id }) => id);

test("unknown keys are kept in all that a tagged type reaches, and nowhere else", () => {
  const source = `interface Base { id: string }
    /** @csKeepUnknown */ export interface Save<T> extends Base { slot: T; inner: { on: boolean }[] }
    export interface Sibling extends Base { pet: Pet }
    interface Pet { name: string }
    interface Audio { volume: number }
    export interface Holder { save: Save<Audio> }
    export interface Other { n: number }`;
  const result = generateFrom(source, { all: true });
  expect(keeping(result)).toEqual(["Audio", "Base", "Pet", "Save", "SaveInner", "Sibling"]);
  expect(keeping(generateFrom(source, { all: true, keepUnknownKeys: true }))).toEqual(exported(result));
  const overrides = { Save: { csKeepUnknown: false }, Other: { csKeepUnknown: true } };
  expect(keeping(generateFrom(source, { all: true, overrides }))).toEqual(["Other"]);
});

test("former names come from tags and the config", () => {
  const source = `${TAG} export interface Save { /** @csFormerly coins @csFormerly "the cash" */ gold: number; rank: Rank; mode: Mode }
    enum Rank { /** @csFormerly 7 */ Low = 1 }
    type Mode =
      /** @csFormerly solo */
      | "single"
      /** @csFormerly coop */
      | "co-op";`;
  const result = generateFrom(source, { overrides: { "Save.gold": { csFormerly: "money" } } });
  expect(result.diagnostics).toEqual([]);
  expect(memberOf(result, "Save.gold")?.formerKeys).toEqual(["coins", "the cash", "money"]);
  const values = result.model.declarations.flatMap((it) => (it.kind === "enum" ? it.members : []));
  expect(values.map(({ formerValues }) => formerValues)).toEqual([["solo"], ["coop"], [7]]);
});

test.each([
  "interface A { /** @csFormerly b */ a: 1; b: 2 }",
  "interface A { /** @csFormerly c */ a: 1; /** @csFormerly c */ b: 2 }",
  "interface A { /** @csFormerly */ a: 1 }",
  "enum A { /** @csFormerly Top */ High }",
  'enum A { /** @csFormerly low */ High = "high", Low = "low" }',
])("a former name that is not free is refused: %s", (source) => {
  expect(problemsOf(generateFrom(`${TAG} export ${source}`))).toEqual([expect.stringMatching(/^EC2013 model.ts:1:/)]);
});

test.each([
  ["A = 1 << 0, B = 1 << 1", true],
  ["None = 0, A = 1, B = 2, C = 4", true],
  ["A = 1, B = 2, C = 4, All = 7", true],
  ["A = 1, B = 2, Both = A | B, All = ~0", true],
  ["A = 1 << 0, Z = 1 << 31", true],
  ["A, B, C", false],
  ["A = 1, B, C, D", false],
  ["A = 1, B = 2, C = 4, D = 9", false],
  ["Ok = 200, Gone = 410", false],
  ['A = "a"', false],
])("enum { %s } is a bit set: %s", (members, isBitSet) => {
  const [declaration] = generateFrom(`${TAG} export enum E { ${members} }`).model.declarations;
  expect("flags" in declaration).toBe(isBitSet);
});

describe("the type of a member", () => {
  const generated = (overrides: GenerateOptions["overrides"]) =>
    project({
      "tsconfig.json": {},
      "model.ts": `${TAG} export interface Tile { id: number; deed: Missing; /** @csIgnore */ secret: string }`,
      "deed.ts": "export interface Deed { scan: Uint8Array }",
    }).generate({ inputs: ["model.ts"], overrides: { "Tile.deed": { type: "Deed" }, ...overrides } });

  test("may be one that nothing imports, and stands for one that cannot be resolved", () => {
    expect(exported(generated({}))).toEqual(["Deed", "Tile"]);
  });

  test("a pattern changes members and adds none", () => {
    const result = generated({ "*.id": { type: "string" } });
    expect([memberOf(result, "Tile.id")?.type, memberOf(result, "Deed.id")]).toEqual([{ kind: "string" }, undefined]);
  });

  test.each([
    ["Tile.id", "Gone", "EC2019"],
    ["Tile.more", "string; run()", "EC2019"],
    ["Tile.secret", "string", "EC1017"],
    ["Tile", "string", "EC1017"],
    ["Tiles.id", "string", "EC1014"],
  ])("%s as %s gets %s", (key, type, code) => {
    expect(generated({ [key]: { type } }).diagnostics).toMatchObject([{ code }]);
  });
});
