import { exported, generateFrom, memberOf, problemsOf, project, TAG } from "./project";

const IMPORT = `import type { Gone } from "./gone";\n`;

describe("what cannot be resolved is never a silent any", () => {
  test.each([
    "interface A { x: Gone }",
    "interface A { x?: Gone[] | null }",
    "interface A { x: Omit<Gone, 'a'> }",
    "interface A { x: keyof Gone }",
    "interface A { x: Gone.Inner }",
    "interface A { x: Record<string, { y: Gone }> }",
    "interface A { [key: string]: Gone; x: 1 }",
    "interface A extends Gone { x: 1 }",
    "interface A extends B { x: 1 }\ninterface B extends Partial<Gone> {}",
    "interface A { x: Pick<B, 'x'> }\ninterface B extends Gone { x: 1 }",
    "interface A { x: B }\ntype B = Partial<Gone>",
    "type A = Gone & { x: 1 }",
    "type A = Gone | { x: 1 }",
    "type A = typeof Gone",
  ])("%s", (source) => {
    const result = generateFrom(`${IMPORT}${TAG} export ${source}`);
    expect(problemsOf(result)).toEqual(["EC1007 model.ts:1:27"]);
    expect(result.diagnostics[0].message).toContain("./gone");
    expect(result.files).toEqual([]);
  });

  test("an undeclared name, an import type, a missing export, and a barrel that fails", () => {
    const result = project({
      "barrel.ts": `export { Far } from "./nowhere";`,
      "a.ts": `import { Far, Absent } from "./barrel";\n${TAG}\nexport interface A {\na: Nope;\nb: import("./gone").X;\nc: Far;\nd: Absent }`,
    }).generate({ inputs: ["a.ts"] });
    expect(problemsOf(result)).toEqual([
      "EC1007 a.ts:1:29",
      "EC1008 a.ts:4:4",
      "EC1007 a.ts:5:11",
      "EC1007 barrel.ts:1:21",
    ]);
  });

  test("what no exported member needs does not matter", () => {
    const result = project({
      "broken.ts": "export interface {{{",
      "a.ts": `${IMPORT}const wrong: number = "text";\n${TAG} export class A { x = 1; private y!: Gone; run(z: Gone) {} /** @csIgnore */ w!: Gone; /** @csType JToken */ v!: Gone }
        interface Full { a: 1; b: Gone }\n${TAG} export type B = Omit<Full, "b">;`,
    }).generate({ inputs: ["."] });
    expect(exported(result)).toEqual(["A", "B"]);
  });
});

test("a syntax error or a legacy code page in a needed file is an error at its place", () => {
  const withGear = (gear: string | Buffer) =>
    project({
      "gear.ts": gear,
      "a.ts": `import { Gear } from "./gear";\n${TAG} export interface A { gear: Gear }`,
    }).generate({ inputs: ["a.ts"] });
  expect(problemsOf(withGear("export interface Gear {\n  a: string b: 1 }"))).toEqual(["EC1006 gear.ts:2:13"]);
  expect(problemsOf(withGear(Buffer.from('export type Gear =\n"épée" | "arc";', "latin1")))).toEqual([
    "EC1005 gear.ts:2:2",
  ]);
});

test("all errors come together, each with its source line, at the columns that the user sees", () => {
  const line = "/** @csType int */ type N = number; /** @ExportCSharp */ interface A { a: symbol; b: RegExp; n: N }";
  const result = generateFrom(line);
  expect(problemsOf(result)).toEqual(
    ["a: symbol", "b: RegExp"].map((text) => `EC2001 model.ts:1:${line.indexOf(text) + 1}`),
  );
  expect(result.diagnostics.map(({ sourceLine }) => sourceLine)).toEqual([line, line]);
});

describe.each([
  "symbol",
  "RegExp",
  "WeakMap<object, 1>",
  "Map<{ a: 1 }, 1>",
  "Blob",
  "File",
  "Error",
  "(() => void)[]",
  "DataView",
])("%s", (type) => {
  const source = `export interface A { x: ${type} }`;
  test("is an error in the user's code, and raw JSON with a warning under --all or in a dependency", () => {
    expect(problemsOf(generateFrom(`${TAG}\n${source}`))).toEqual(["EC2001 model.ts:2:22"]);
    expect(problemsOf(generateFrom(source, { all: true }))).toEqual(["EC2002 model.ts:1:22"]);
    const result = project({
      "node_modules/dep/index.d.ts": source,
      "a.ts": `${TAG} export interface B { a: import("dep").A }`,
    }).generate({ inputs: ["a.ts"] });
    expect(problemsOf(result)).toEqual(["EC2002 a.ts:1:43"]);
    expect(result.files).not.toEqual([]);
  });
});

test("two types with one name show both places, until one is renamed in the config", () => {
  const { generate } = project({
    "a.ts": `${TAG} export interface Item { a: 1 }`,
    "shop/b.ts": `${TAG} export interface Item { b: 1 }`,
  });
  const [problem] = generate({ inputs: ["."] }).diagnostics;
  expect([problem.code, problem.location?.file, problem.message]).toEqual([
    "EC2004",
    "shop/b.ts",
    expect.stringContaining("a.ts:1:39"),
  ]);
  expect(exported(generate({ inputs: ["."], overrides: { "shop/b.ts#Item": { csName: "Ware" } } }))).toEqual([
    "Item",
    "Ware",
  ]);
});

test.each([
  ["/** @ExportCsharp */ interface B { x: 1 }", "EC1011"],
  ["/** @ExprotCSharp */ interface B { x: 1 }", "EC1011"],
  [`${TAG} interface B { /** @csTyep int */ x: number }`, "EC1011"],
  ["/** @ExportCSharp @ExportCSharp */ interface B { x: 1 }", "EC1012"],
  [`${TAG} interface B { /** @csName a\n@csName b */ x: 1 }`, "EC1012"],
  ["// @ExportCSharp\ninterface B { x: 1 }", "EC1013"],
  ["/* @ExportCSharp */ interface B { x: 1 }", "EC1013"],
  [`${TAG} function run() {}`, "EC1013"],
  [`${TAG} let count = 1;`, "EC1013"],
  [`function run() { ${TAG} interface B { x: 1 } }`, "EC1013"],
  [`${TAG} interface B {\nx: number; /** @csType int */\ny: number }`, "EC1013"],
  [`import { ExportCSharp } from "export-csharp"; class B { @ExportCSharp x = 1 }`, "EC1013"],
  [`${TAG} type B = A[];`, "EC2008"],
  [`${TAG} type B<T> = { [K in keyof T]: 1 };`, "EC2009"],
  [`${TAG} class B { id = Math.random() }`, "EC2006"],
])("%s warns", (source, code) => {
  const { diagnostics } = generateFrom(`${TAG} export interface A { x: 1 }\n${source}`);
  expect(diagnostics.map((it) => [it.code, it.severity])).toEqual([[code, "warning"]]);
});

test("a tag's name in a string, a code span or prose is no tag", () => {
  const source = `${TAG} export class A { text = "/** @csTyep */"; /** Not \`@csIgnore\`, nor me@csIgnore.example. */ x = 1 }\n// Tag it with @ExportCSharp later.`;
  expect(exported(generateFrom(source))).toEqual(["A"]);
  expect(memberOf(generateFrom(source), "A.x")).toBeDefined();
});

test.each([
  ["/** @csType itn */ x: number", "did you mean int"],
  ["/** @csType int */ x: string", "another form"],
  ["/** @csType Guid */ x: number[]", "another form"],
  ["/** @csType UnityEngine.Vector3 */ x: { x: number; y: number }", "x, y, z"],
  ["/** @csType */ x: number", "names no type"],
])("%s is refused", (member, text) => {
  const { diagnostics } = generateFrom(`${TAG} export interface A { ${member} }`);
  expect(diagnostics.map(({ code, message }) => [code, message])).toEqual([["EC2003", expect.stringContaining(text)]]);
});

test("a constant that needs running is an error, and an override that matches nothing a warning", () => {
  expect(problemsOf(generateFrom(`${TAG}\nexport const NOW = Date.now();`))).toEqual(["EC2007 model.ts:2:14"]);
  expect(problemsOf(generateFrom(`${TAG} interface A { x: 1 }`, { overrides: { "A.y": { csIgnore: true } } }))).toEqual(
    ["EC1014"],
  );
});

test("a dependency's type gives way to the user's, with a warning", () => {
  const result = project({
    "node_modules/@types/loot-kit/index.d.ts": "export interface Item { b: 1 }",
    "z.ts": `${TAG} export interface Item { loot: import("loot-kit").Item }`,
  }).generate({ inputs: ["z.ts"] });
  expect(problemsOf(result)).toEqual(["EC2011 z.ts:1:46"]);
  expect(memberOf(result, "Item.loot")?.type).toMatchObject({ id: "LootKitItem" });
});
