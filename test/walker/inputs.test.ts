import { join } from "node:path";
import { createSession } from "../../src/generator";
import { exported, generateFrom, memberOf, problemsOf, project, TAG, type Files } from "./project";

const player = (from: string) =>
  `import type { Gear } from "${from}";\n${TAG}\nexport interface Player { gear: Gear | null }`;
const GEAR = "export interface Gear { sku: string }";

describe("finding the inputs", () => {
  const tree = project({
    "src/a.ts": `${TAG} export interface A { x: 1 }`,
    "src/a.d.ts": `${TAG} export interface A { built: 1 }`,
    "src/[id] é/b.mts": `${TAG} export interface B { x: 1 }`,
    "src/view.tsx": `${TAG} export interface C { x: 1 }\nexport const view = <div />;`,
    "src/old.cts": `${TAG} export interface D { x: 1 }`,
    "src/types.d.ts": `${TAG} export interface E { x: 1 }`,
    "src/node_modules/dep/index.d.ts": `${TAG} export interface Dependency { x: 1 }`,
    "src/loop": { link: "src" },
    "other/f.ts": `${TAG} export interface F { x: 1 }`,
    "other/index.ts": `export * from "../src/a";`,
    "tsconfig.json": `\uFEFF{ // comment\n "include": ["src"], "exclude": ["src/*.cts", "src/loop", "**/node_modules"], }`,
  });

  test.each([
    [["src"], "A B C D E"],
    [["src/[id] é"], "B"],
    [["src\\[id] é\\*.mts"], "B"],
    [["**/{a,f}.ts"], "A F"],
    [["src", "!src/*.{tsx,cts}"], "A B E"],
    [["other/index.ts"], "A"],
    [["src/a.ts", "src/loop/a.ts"], "A"],
    [["tsconfig.json"], "A B C E"],
    [[], "A B C E"],
  ])("%j", (inputs, names) => expect(exported(tree.generate({ inputs })).join(" ")).toBe(names));

  test("an input or project that does not exist is an error", () => {
    expect(problemsOf(tree.generate({ inputs: ["sorce", "src/*.js"] }))).toEqual(["EC1001", "EC1001"]);
    expect(problemsOf(tree.generate({ project: "other" }))).toEqual(["EC1002"]);
  });

  test("a tsconfig that cannot be read is an error, an outdated one is not", () => {
    const withConfig = (config: string) =>
      project({ "a.ts": `${TAG} interface A { x: 1 }`, "tsconfig.json": config }).generate();
    expect(problemsOf(withConfig('{ "include": [ }'))[0]).toMatch(/^EC1003 tsconfig.json:1/);
    expect(problemsOf(withConfig('{ "extends": "./gone.json" }'))[0]).toMatch(/^EC1003/);
    expect(exported(withConfig('{ "compilerOptions": { "target": "es3", "charset": "utf8", "future": 1 } }'))).toEqual([
      "A",
    ]);
  });
});

describe("resolving imports", () => {
  const shared = { "shared/src/index.ts": GEAR, "node_modules/@game/shared": { link: "shared" } };
  const built = {
    "shared/package.json": { types: "dist/index.d.ts" },
    "shared/tsconfig.json": { compilerOptions: { outDir: "dist", rootDir: "src" } },
  };
  test.each<[string, string, Files]>([
    ["an extension of the output", "./gear.js", { "app/gear.ts": GEAR }],
    [
      "paths of an extended tsconfig",
      "@lib/gear",
      {
        "lib/gear.ts": GEAR,
        "base.json": { compilerOptions: { paths: { "@lib/*": ["./lib/*"] } } },
        "app/tsconfig.json": { extends: "../base.json" },
      },
    ],
    [
      "baseUrl, node resolution and no strictness",
      "src/gear",
      {
        "app/src/gear.ts": GEAR,
        "app/tsconfig.json": { compilerOptions: { baseUrl: ".", moduleResolution: "node", strict: false } },
      },
    ],
    ["a workspace package that is not built", "@game/shared", { ...shared, ...built }],
    [
      "a workspace package whose build is stale",
      "@game/shared",
      { ...shared, ...built, "shared/dist/index.d.ts": "export interface Gear { old: 1 }" },
    ],
    [
      "a workspace package that exports its source",
      "@game/shared",
      { ...shared, "shared/package.json": { exports: "./src/index.ts" } },
    ],
    [
      "a path that a package's exports hide",
      "dep/lib/gear",
      { "node_modules/dep/package.json": { exports: {} }, "node_modules/dep/lib/gear.d.ts": GEAR },
    ],
    [
      "pnpm's links",
      "dep",
      {
        "node_modules/.pnpm/dep@1/node_modules/dep/index.d.ts": 'export * from "inner";',
        "node_modules/.pnpm/dep@1/node_modules/inner/index.d.ts": GEAR,
        "node_modules/dep": { link: "node_modules/.pnpm/dep@1/node_modules/dep" },
      },
    ],
    ["an ambient module", "virtual", { "app/ambient.d.ts": `declare module "virtual" { ${GEAR} }` }],
  ])("%s", (_, specifier, files) => {
    const result = project({ "app/tsconfig.json": {}, "app/player.ts": player(specifier), ...files }).generate({
      project: "app",
    });
    expect(exported(result)).toEqual(["Gear", "Player"]);
    expect(memberOf(result, "Gear.sku")).toBeDefined();
    expect(memberOf(result, "Player.gear")?.type.kind).toBe("nullable");
  });

  test("project references bring their tagged types, each once", () => {
    const result = project({
      ...shared,
      ...built,
      "shared/src/index.ts": `${TAG} ${GEAR}\n${TAG} export interface Extra { x: 1 }`,
      "shared/dist/index.d.ts": `${TAG} ${GEAR}`,
      "app/tsconfig.json": { references: [{ path: "../shared" }] },
      "app/player.ts": player("@game/shared"),
      "tsconfig.json": { files: [], references: [{ path: "app" }] },
    });
    expect(exported(result.generate())).toEqual(["Extra", "Gear", "Player"]);
    expect(exported(result.generate({ inputs: ["."] }))).toEqual(["Extra", "Gear", "Player"]);
  });

  test("globals come from the tsconfig, type packages and the DOM library when they are needed", () => {
    const result = project({
      "tsconfig.json": {},
      "globals.d.ts": "interface Own { x: 1 }",
      "node_modules/@types/lib/index.d.ts": "interface Typed { x: 1 }",
      "a.ts": `${TAG} export interface A { own: Own; typed: Typed; point: DOMPointInit; url: URL; data: Buffer }`,
    }).generate({ inputs: ["a.ts"] });
    expect(exported(result)).toEqual(["A", "DOMPointInit", "Own", "Typed"]);
  });

  test("a ring of 3,000 files", () => {
    const link = (index: number) =>
      `import type { T${(index + 1) % 3000} as Next } from "./${(index + 1) % 3000}";\n${index ? "" : TAG}\nexport interface T${index} { next?: Next }`;
    const files = Object.fromEntries(Array.from({ length: 3000 }, (_, index) => [`${index}.ts`, link(index)]));
    expect(exported(project(files).generate({ inputs: ["."] }))).toHaveLength(3000);
  });
});

describe("choosing the types", () => {
  test("the decorator works bare, called, renamed, re-exported and through a namespace", () => {
    const result = project({
      "marks/index.ts": `export { ExportCSharp as Dto } from "export-csharp";\nimport { ExportCSharp } from "export-csharp";\nexport const Shared = ExportCSharp;`,
      "src/a.ts": `import { ExportCSharp, ExportCSharp as Out } from "export-csharp"; import * as cs from "export-csharp";
        @ExportCSharp export class A {} @Out() class B {} export @cs.ExportCSharp() class C {} export class No {}`,
      "src/b.ts": `import { Dto, Shared } from "../marks";\n@Dto()\nexport class D {}\n@Shared\nexport default class E {}`,
    }).generate({ inputs: ["src"] });
    expect(exported(result)).toEqual(["A", "B", "C", "D", "E"]);
  });

  const library = `export interface A { b: B } interface B { x: 1 } interface Hidden { x: 1 } export type Handler = () => void; export interface Service { run(): void }
    export namespace Shop { export enum Kind { One } } export type Ids = string[]; /** @csIgnore */ export interface Not { x: 1 }`;
  test("--all takes what is exported, and --types what is named", () => {
    expect(exported(generateFrom(library, { all: true }))).toEqual(["A", "B", "Shop.Kind"]);
    expect(exported(generateFrom(library, { types: ["Hidden", "Shop.Kind"] }))).toEqual(["Hidden", "Shop.Kind"]);
    expect(problemsOf(generateFrom(library, { types: ["Nope"] }))).toEqual(["EC1010"]);
  });

  test("finding nothing says why", () => {
    const [{ code, message }] = generateFrom(library).diagnostics;
    expect([code, message]).toEqual(["EC1009", expect.stringContaining("is tagged @ExportCSharp")]);
  });

  test("subclasses that fix a tag are found in files that nothing imports", () => {
    const result = project({
      "base.ts": `${TAG} export abstract class Move { abstract kind: string }`,
      "middle.ts": `import { Move } from "./base"; export abstract class Attack extends Move { power = 1 }`,
      "punch.ts": `import { Attack } from "./middle"; export class Punch extends Attack { readonly kind = "punch" }`,
    }).generate({ inputs: ["."] });
    expect(exported(result)).toEqual(["Attack", "Move", "Punch"]);
  });
});

describe("the same result", () => {
  const source = `/**\n * Größe 😀\n * second line\n * @ExportCSharp\n */\nexport class Sign {\n  text = \`é\nñ\`;\n}\n`;
  const filesOf = (content: string | Buffer) => project({ "a.ts": content }).generate({ inputs: ["."] }).files;
  test.each([
    ["a byte-order mark", `\uFEFF${source}`],
    ["CRLF", source.replaceAll("\n", "\r\n")],
    ["UTF-16 LE", Buffer.from(`\uFEFF${source}`, "utf16le")],
    ["UTF-16 BE", Buffer.from(`\uFEFF${source}`, "utf16le").swap16()],
    ["UTF-16 without a mark", Buffer.from(source, "utf16le")],
  ])("with %s", (_, content) => {
    expect(filesOf(source).some((file) => file.content.includes("Größe"))).toBe(true);
    expect(filesOf(content)).toEqual(filesOf(source));
  });

  const files = {
    "a.ts": `${TAG} export interface A { mode: "z" | "y" | "x"; id: number | string; keys: keyof A; part: Omit<import("./b").B, "first"> }`,
    "b.ts": `${TAG} export interface B { first: 1; second: "x" | "z"; third: { n: 1 } | { m: 2 } }`,
  };
  test("in any folder and for any order of inputs", () => {
    const first = project(files).generate({ inputs: ["a.ts", "b.ts"] });
    const elsewhere = project(files, join(project({}).root, "deep [er]"));
    expect(exported(first)).toContain("AMode");
    expect(elsewhere.generate({ inputs: ["b.ts", "a.ts"] }).files).toEqual(first.files);
  });

  test("whatever the checker met before", () => {
    const earlier = `${TAG} export interface Earlier { a: "third" | "x" | "keys"; b: "second" | "y" | "part" }`;
    const alone = project(files).generate({ inputs: ["."] }).files;
    const together = project({ ...files, "0.ts": earlier }).generate({ inputs: ["."] }).files;
    expect(together).toEqual(expect.arrayContaining(alone.filter(({ path }) => !path.includes("WireRegistry"))));
  });

  test("from a session that saw other versions of the files", () => {
    const session = createSession();
    const { root, generate } = project({
      "a.ts": player("./gear"),
      "gear.ts": `/** @csType int */ export type Gear = number;`,
    });
    expect(exported(generate({ inputs: ["."], session }))).toEqual(["Player"]);
    project({ "gear.ts": GEAR }, root);
    expect(generate({ inputs: ["."], session }).files).toEqual(generate({ inputs: ["."] }).files);
  });
});
