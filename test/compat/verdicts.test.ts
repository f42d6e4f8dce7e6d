import { findBreaks, readModel, takeSnapshot } from "../../src/generator";
import { scratchFolder, writeFiles } from "../harness/csharp";

const PRELUDE = `/** @csType int */ type int = number; /** @csType short */ type short = number; /** @csType float */ type float = number;
/** @csType Guid */ type Guid = string; /** @csType UnityEngine.Vector2Int */ interface Cell { x: number; y: number }\n`;

/** Each source goes in a namespace and under a route prefix of its own, so that one walk serves all. */
function modelOf(sources: string[]) {
  const cwd = scratchFolder();
  const parts = sources.map(
    (source, index) => `export namespace N${index} {\n${source.replaceAll("@route /", `@route /n${index}/`)}\n}`,
  );
  writeFiles(cwd, [{ path: "model.ts", content: PRELUDE + parts.join("\n") }]);
  const { model, diagnostics } = readModel({ cwd, inputs: ["model.ts"] });
  expect(diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
  return model;
}

/** The ids of the breaks of each change. */
function breaksOf(changes: [before: string, after: string][]) {
  const text = takeSnapshot(modelOf(changes.map(([before]) => before)));
  const { breaks, diagnostics } = findBreaks(modelOf(changes.map(([, after]) => after)), [{ file: "old.json", text }]);
  expect(diagnostics).toEqual([]);
  return changes.map((_, index) =>
    breaks
      .filter(({ affects }) => affects.some((it) => new RegExp(`N${index}\\.|/n${index}/`).test(it)))
      .map(({ id }) => id.replace(/N\d+\.|\/n\d+/g, ""))
      .sort(),
  );
}

const api = (routes: string) => `/** @ExportCSharp @route /a */ export interface GameApi {\n${routes}\n}`;
const GOLD = '{ kind: "gold"; amount: number }';
const PET = '{ kind: "pet"; name: string }';

describe("a change to the members of a type", () => {
  const changed = "type-changed";
  const CHANGES: [before: string, after: string, inReplies: string, inRequests: string][] = [
    ["", "a?: string", "", ""],
    ["", "a: string", "", "member-required"],
    ["", "a = 1", "", ""],
    ["a: string", "", "member-removed", ""],
    ["a?: string", "", "", ""],
    ["a: string", "b: string", "member-removed", "member-required"],
    ["a: string", "/** @csName B */ a: string", "", ""],
    ["a: string", "a?: string", "member-optional", ""],
    ["a?: string", "a: string", "", "member-required"],
    ["a: string", "a: string | null", "null-added", ""],
    ["a: string | null", "a: string", "", "null-removed"],
    ["a?: string", "a?: string | null", "", ""],
    ["a: string[]", "a: (string | null)[]", "null-added", ""],
    ["a: string", "a: number", changed, changed],
    ["a: string", "a: string[]", changed, changed],
    ["a: number", "a: bigint", changed, changed],
    ["a: short", "a: int", changed, ""],
    ["a: number", "a: int", "", changed],
    ["a: float", "a: int", changed, changed],
    ["a: Cell", "a: { x: number; y: number }", `${changed} ${changed}`, ""],
    ["a: Date", "a: string", changed, ""],
    ["a: string", "a: Guid", "", changed],
    ["a: string", "a: unknown", changed, ""],
    ["a: string[]", "a: Set<string>", "", ""],
    ["a: Map<string, number>", "a: Record<string, number>", "", ""],
    ["a: Map<number, string>", "a: Map<string, string>", changed, ""],
    ['a: Record<"x" | "y", number>', 'a: Record<"x" | "y" | "z", number>', "", "member-required"],
    ["a: { b: number }", "a: Record<string, number>", "member-removed", ""],
    ["a: [number, number]", "a: [number, number, number?]", changed, ""],
    ["a: number[]", "a: [number, number]", "", changed],
    ['a: "x" | "y"', 'a: "x" | "y" | "z"', "", ""],
    ['a: "x" | "y" | "z"', 'a: "y" | "x"', "", "value-removed"],
    ['a: "x" | "y"', "a: string", "", ""],
    ['a: "x"', 'a: "x" | "y"', changed, ""],
    ["a: 1 | 2", "a: number", changed, ""],
    [`a: ${GOLD} | ${PET}`, `a: ${GOLD} | ${PET} | { kind: "skin" }`, "", ""],
    [`a: ${GOLD} | ${PET}`, `a: ${GOLD}`, "", "value-removed"],
    [`a: ${GOLD} | ${PET}`, `a: ${GOLD} | { kind: "pet" }`, "member-removed", ""],
    [`a: ${GOLD} | ${PET} | string`, `a: ${GOLD} | ${PET} | string | { kind: "skin" }`, "", ""],
    ["a: string | number", "a: string | number | boolean", changed, ""],
    ["a: string | number", "a: string", "", changed],
    ["a: Thing | null", "a: Thing | null; b: number", "", "member-required"],
  ];
  const USES = [
    api("/** @get / */ load(): Promise<Thing[]>;"),
    api("/** @put / */ save(body: Thing): Promise<void>;"),
    "/** @ExportCSharp */ export interface Message { thing: Thing }",
  ];
  let rules: string[];
  beforeAll(() => {
    const source = (members: string, use: string) => `export class Thing { id: string; ${members} }\n${use}`;
    const all = CHANGES.flatMap(([before, after]) =>
      USES.map((use): [string, string] => [source(before, use), source(after, use)]),
    );
    rules = breaksOf(all).map((ids) => ids.map((id) => id.split(" ")[0]).join(" "));
  });

  test.each(CHANGES.map((change, index) => [...change, index] as const))(
    "{ %s } to { %s }",
    (_, __, reply, request, index) => {
      const both = [...new Set([reply, request])].filter(Boolean).sort().join(" ");
      expect(rules.slice(index * 3, index * 3 + 3)).toEqual([reply, request, both]);
    },
  );
});

describe("a change to routes or names", () => {
  const get = (signature: string, path = "/") => api(`/** @get ${path} */ ${signature};`);
  const root = (declaration: string) => `/** @ExportCSharp */ export ${declaration}\n`;
  const CHANGES: [title: string, before: string, after: string, ...ids: string[]][] = [
    ["a moved route", get("a(): Promise<void>", "/x"), get("a(): Promise<void>", "/y"), "route-removed GET /a/x"],
    ["another verb", get("a(): Promise<void>"), api("/** @post / */ a(): Promise<void>;"), "route-removed GET /a"],
    [
      "renamed methods and path parameters",
      get("a(id: int): Promise<void>", "/:id"),
      get("b(key: string): Promise<void>", "/:key"),
    ],
    [
      "a narrower path parameter",
      get("a(id: string): Promise<void>", "/:id"),
      get("a(id: int): Promise<void>", "/:id"),
      "type-changed GET /a/:id path.id",
    ],
    ["a new optional query", get("a(): Promise<void>"), get("a(q?: string): Promise<void>")],
    [
      "a new required query",
      get("a(): Promise<void>"),
      get("a(q: string): Promise<void>"),
      "member-required GET /a query.q",
    ],
    [
      "a query gathered in an object",
      get("a(q: string, n?: int): Promise<void>"),
      get("a(all: { q: string; n?: int }): Promise<void>"),
    ],
    [
      "a header in another case",
      get("a(headers: { Region: string }): Promise<void>"),
      get("a(headers: { region: string }): Promise<void>"),
    ],
    [
      "a new body",
      api("/** @put / */ a(): Promise<void>;"),
      api("/** @put / */ a(body: int[]): Promise<void>;"),
      "member-required PUT /a body",
    ],
    ["a new reply", get("a(): Promise<void>"), get("a(): Promise<int>")],
    ["a lost reply", get("a(): Promise<int>"), get("a(): Promise<void>"), "type-changed GET /a reply"],
    [
      "a renamed type of a route",
      root("interface Item { id: string }") + get("a(): Promise<Item>"),
      root("interface Gear { id: string; more: int }") + get("a(): Promise<Gear>"),
    ],
    [
      "a new member of the tagged parent of a reply",
      `${root("interface Base { id: string }")}interface Item extends Base { n: int }\n${get("a(): Promise<Item>")}`,
      `${root("interface Base { id: string; at: Date }")}interface Item extends Base { n: int }\n${get("a(): Promise<Item>")}`,
    ],
    [
      "one use of a generic",
      `interface Page<T> { rows: T[] }\n${get("a(): Promise<{ a: Page<int>; b: Page<string> }>")}`,
      `interface Page<T> { rows: T[] }\n${get("a(): Promise<{ a: Page<Date>; b: Page<string> }>")}`,
      "type-changed Page<int32>.rows",
    ],
    [
      "a renamed type without a route",
      root("interface Chat { text: string }"),
      root("interface Say { text: string; to?: string }"),
    ],
    ["a renamed generic", root("interface Box<T> { item: T }"), root("interface Crate<U> { item: U }")],
    [
      "a renamed and changed type",
      root("interface Chat { a: int; b: int }"),
      root("interface Say { a: int; b: Date }"),
      "type-changed Chat.b",
    ],
    [
      "a removed type",
      root("interface Chat { emote: string }"),
      root("interface Ping { at?: Date }"),
      "type-removed Chat",
    ],
    ["renamed enum members", root('enum Mode { A = "a", B = "b" }'), root('enum Kind { Second = "b", First = "a" }')],
    [
      "a renumbered enum",
      root("enum Mode { A, B, C }"),
      root("enum Mode { A, C }"),
      "value-changed Mode.C",
      "value-removed Mode 2",
    ],
    ["a changed alias", root("type Ids = int[];"), root("type Ids = string[];"), "type-changed Ids"],
  ];
  let found: string[][];
  beforeAll(() => void (found = breaksOf(CHANGES.map(([, before, after]) => [before, after]))));

  CHANGES.forEach(([title, , , ...ids], index) => test(title, () => expect(found[index]).toEqual(ids)));
});

test("finds a break at the end of a chain of 3,000 types", () => {
  const chain = (last: string) =>
    `/** @ExportCSharp */\n${Array.from({ length: 3000 }, (_, index) => `export interface T${index} { next: T${index + 1} }\n`).join("")}` +
    `export interface T3000 { end: ${last} }`;
  expect(breaksOf([[chain("string"), chain("number")]])).toEqual([["type-changed T3000.end"]]);
});
