// The rule for libraries that no integration knows, and sources that are not plain TypeScript.
import type { GenerateResult } from "../../src/generator";
import { project, type Files } from "./project";

const generateIn = (files: Files, options: object) => project(files).generate(options);

const KIT = `
export declare class Money { private cents; get amount(): number }
export declare class Token { id: string; toJSON(): any }
export declare class Clock { get now(): number; tick(): void }
export declare class Client { name: string; clock: Clock; close(): void }
export declare class Spot { x: number; moved(by: number): Spot }
export declare class Row { id: string; client: Client; toJSON(): object }
export declare class Bag<T> extends Map<string, T> { toJSON(): unknown }
export interface Rule { _def: { kind: string }; parse(value: unknown): void }
export interface Receipt { paid: Money }`;

const withKit = (source: string, options = {}) =>
  generateIn(
    { "model.ts": `import * as kit from "kit";\n/** @ExportCSharp */\n${source}`, "node_modules/kit/index.d.ts": KIT },
    { inputs: ["model.ts"], ...options },
  );
const namesIn = ({ model }: GenerateResult) => model.declarations.map(({ id }) => id);
const problemsIn = ({ diagnostics }: GenerateResult) =>
  diagnostics.map(({ code, location }) => `${code} ${location?.file}:${location?.line}`);
const membersIn = ({ model }: GenerateResult, name: string) =>
  model.declarations
    .flatMap((it) => (it.id === name && it.kind === "object" ? it.members : []))
    .map(({ key, optional, type }) => `${key}${optional ? "?" : ""}: ${type.kind}`);

describe("a class of a library", () => {
  test.each(["Money", "Token", "Clock", "Client", "Rule", "Bag<number>"])(
    "%s is raw JSON, with one warning that names the override",
    (name) => {
      const source = `export interface Shop { held: kit.${name} }`;
      const result = withKit(source);
      expect([namesIn(result), membersIn(result, "Shop"), problemsIn(result)]).toEqual([
        ["Shop"],
        ["held: json"],
        ["EC2014 model.ts:3"],
      ]);
      expect(result.diagnostics[0].fix).toContain('"Shop.held"');
      const corrected = withKit(source, { overrides: { "Shop.held": { csType: "string" } } });
      expect([membersIn(corrected, "Shop"), problemsIn(corrected)]).toEqual([["held: string"], []]);
    },
  );

  test("with plain data is exported by its members", () => {
    const result = withKit("export interface Shop { at: kit.Spot }");
    expect([membersIn(result, "Spot"), problemsIn(result)]).toEqual([["x: number"], []]);
  });

  test("that the library's own type holds is reported at the user's member", () => {
    const source = "export interface Shop {\n last: kit.Receipt }";
    expect(problemsIn(withKit(source))).toEqual(["EC2014 model.ts:4"]);
    expect(problemsIn(withKit(source, { overrides: { Money: { csType: "string" } } }))).toEqual([]);
  });

  test("as a parent leaves the user's members, and none of its machinery", () => {
    const result = withKit("export class Hero extends kit.Row { name!: string }");
    expect([namesIn(result), membersIn(result, "Hero"), problemsIn(result)]).toEqual([
      ["Hero"],
      ["id?: string", "name: string"],
      ["EC2015 model.ts:3"],
    ]);
  });
});

test("--all leaves a library alone that the server only passes on", () => {
  const files = {
    "model.ts": 'import * as kit from "kit"; export { kit }; export interface Own { a: 1 }',
    "node_modules/kit/index.d.ts": `${KIT}\nexport declare function start(): void;`,
  };
  expect(namesIn(generateIn(files, { inputs: ["model.ts"], all: true }))).toEqual(["Own"]);
});

describe("JavaScript", () => {
  const files = {
    "gear.js": `
      /** @import { Rune } from "./runes" */
      /**
       * Something to wear.
       * @ExportCSharp
       * @typedef {object} Gear
       * @property {string} sku
       * @property {Rune} [rune]
       */
      /** @ExportCSharp */
      export class Pack { /** @type {Gear[]} */ items = []; constructor() { this.weight = 1; } }`,
    "runes.ts": "export interface Rune { power: number }",
    "dist/gear.js": "/** @ExportCSharp */ export class Pack { built = true }",
  };
  const tsconfig = (allowJs: boolean) => ({
    "tsconfig.json": JSON.stringify({ compilerOptions: { allowJs, outDir: "dist" } }),
  });

  test.each([[["."]], [[]]])("is read where the tsconfig allows it, from the inputs %j", (inputs) => {
    const result = generateIn({ ...files, ...tsconfig(true) }, { inputs });
    expect(problemsIn(result)).toEqual([]);
    expect(membersIn(result, "Gear")).toEqual(["sku: string", "rune?: named"]);
    expect(membersIn(result, "Pack")).toEqual(["weight: number", "items: list"]);
    expect(result.model.declarations[0].docs).toBe("Something to wear.");
  });

  test("and not elsewhere", () => {
    expect(generateIn({ ...files, ...tsconfig(false) }, { inputs: ["."] }).diagnostics[0].code).toBe("EC1009");
  });
});

describe("an import", () => {
  const importing = (specifier: string, others: Record<string, string>) =>
    generateIn(
      {
        "model.ts": `import type { Spot } from "${specifier}";\n/** @ExportCSharp */ export interface Unit { at: Spot }`,
        ...others,
      },
      { inputs: ["model.ts"] },
    );
  const deno = {
    "deno.jsonc": '{ "imports": { "@shared/": "./lib/", "maths": "npm:kit@^1", "std": "jsr:@std/x@1" } } // Deno',
  };
  const local = { ...deno, "lib/spot.ts": "export interface Spot { x: number }", "node_modules/kit/index.d.ts": KIT };

  test.each(["@shared/spot.ts", "maths", "npm:kit@1.2"])("of %s resolves as in Deno", (specifier) => {
    expect(namesIn(importing(specifier, local))).toEqual(["Spot", "Unit"]);
  });

  test.each([
    ["std", deno, "Deno"],
    ["maths", deno, "Deno"],
    ["kit", { ".pnp.cjs": "" }, "Plug'n'Play"],
  ])("of %s that cannot be read names the cause", (specifier, others, cause) => {
    expect(importing(specifier, others).diagnostics.map(({ message }) => message)).toEqual([
      expect.stringContaining(cause),
    ]);
  });
});
