import { LIMITS } from "../../src/model/limits";
import { describeCSharp } from "../harness/csharp";
import { echoInCSharp, exportSources, loadDecoders, type Exported, type Loaded } from "../random/batch";

const MODEL = `
export type Json = string | number | boolean | null | Json[] | { [key: string]: Json };
export interface Open { any?: unknown; json?: Json; next?: Open; list?: Open[]; pair?: [Open] }
export type Tagged = { kind: "node"; next: Tagged } | { kind: "leaf" };
export type SharedTag = { kind: "node"; next: SharedTag; a: number } | { kind: "node"; next: SharedTag; b: number } | { kind: "leaf" };
export type Untagged = { next: Untagged; a: number } | { next: Untagged; b: number } | { kind: string };
export type Either<T> = { next: Either<T>; a: T } | { next: Either<T>; b: T } | { kind: string };
export interface Generic { next: Either<number> }
export type Left = { next: Left; a: number } | { next: Right; b: number } | { kind: string };
export type Right = { next: Right; a: number } | { next: Left; b: number } | { kind: string };
export type Pairs = [Pairs, string] | [Pairs, number] | null;
export interface Tuples { next: Pairs }
export abstract class Step { abstract readonly kind: string; next?: Step }
export class Node extends Step { readonly kind = "node" }
export class Leaf extends Step { readonly kind = "leaf" }
`;

const nested = (open: string, core: string, close: string, depth: number) =>
  open.repeat(depth) + core + close.repeat(depth);
const late = (members: string) => (depth: number) => nested('{"next":', '{"kind":"leaf"}', `,${members}}`, depth);

/** What decides each level's case comes after all that is nested in it. */
const LATE: [type: string, json: (depth: number) => string][] = [
  ["Tagged", late('"kind":"node"')],
  ["Step", late('"kind":"node"')],
  ["SharedTag", late('"b":1,"kind":"node"')],
  ["Untagged", late('"b":1')],
  ["Left", late('"b":1')],
  ["Generic", (depth) => `{"next":${late('"b":1')(depth)}}`],
  ["Tuples", (depth) => `{"next":${nested("[", "null", ",1]", depth)}}`],
];

/** Each is `depth` levels deep. */
const DEEP: [type: string, json: (depth: number) => string][] = [
  ["Open", (depth) => nested('{"next":', "{}", "}", depth - 1)],
  ...["any", "json", "skipped"].map((key): (typeof DEEP)[0] => [
    "Open",
    (depth) => `{"${key}":${nested("[", "", "]", depth - 1)}}`,
  ]),
  ...LATE.slice(0, 5).map(([type, json]): (typeof DEEP)[0] => [type, (depth) => json(depth - 1)]),
];

let exported: Exported;
let wire: Loaded;
beforeAll(() => {
  exported = exportSources({ "model.ts": MODEL }, { all: true });
  wire = loadDecoders(exported);
});

describe("the decoders", () => {
  test.each(DEEP)("read %s up to the depth limit, and refuse what is deeper (%#)", (type, json) => {
    const decode = (depth: number) => wire[`decode${type}`](JSON.parse(json(depth)));
    expect(() => wire.stringify(decode(LIMITS.jsonDepth))).not.toThrow();
    for (const depth of [LIMITS.jsonDepth + 1, 100_000]) {
      expect(() => decode(depth)).toThrow(wire.WireError);
      expect(() => decode(depth)).toThrow(`more than ${LIMITS.jsonDepth} levels`);
    }
  });

  test.each(LATE)("look at nested %s a number of times that is linear in the depth", (type, json) => {
    const looksAt = (text: string) => {
      let looks = 0;
      const counted = (_: string, value: unknown) =>
        typeof value === "object" && value ? new Proxy(value, { get: (target, key) => (looks++, target[key]) }) : value;
      try {
        wire[`decode${type}`](JSON.parse(text, counted));
      } catch (failure) {
        if (!text.includes("false")) throw failure;
      }
      return looks;
    };
    expect(looksAt(json(400))).toBeLessThan(looksAt(json(100)) * 4.5);
    const broken = (depth: number) => json(depth).replace(/"leaf"|null/, "false");
    expect(looksAt(broken(400))).toBeLessThan(looksAt(broken(100)) * 4.5);
  });
});

describeCSharp("the C# readers", () => {
  test("read up to the depth limit, and refuse what is deeper with or without a drift handler", async () => {
    const deepest = DEEP.map(([type, json]) => ({ type, json: json(LIMITS.jsonDepth) }));
    const tooDeep = [
      ...DEEP.flatMap(([type, json]) => [LIMITS.jsonDepth + 1, 100_000].map((depth) => ({ type, json: json(depth) }))),
      ...["any", "json", "skipped"].map((key) => ({ type: "Open", json: `{"${key}":${"[".repeat(100_000)}` })),
    ];
    const drifting = [...tooDeep, { type: "Open", json: "[".repeat(100_000) }].map((it) => ({
      ...it,
      mode: "drift" as const,
    }));
    const echoes = await echoInCSharp(exported, [...deepest, ...tooDeep, ...drifting]);
    expect(echoes.slice(0, deepest.length).filter(({ outcome }) => outcome !== "ok")).toEqual([]);
    for (const { outcome, text } of echoes.slice(deepest.length)) {
      expect([outcome, text]).toEqual(["refused", expect.stringContaining("nested too deeply")]);
    }
  });

  // Every trial allocates, so bytes count the work without a clock.
  test("allocate for nested late tags in proportion to the depth", async () => {
    const variants = LATE.flatMap(([type, json]) => [
      { type, json, mode: "read" as const, outcome: "ok" },
      ...(["read", "drift"] as const).map((mode) => ({
        type,
        json: (depth: number) => json(depth).replace(/"leaf"|null/, "[]"),
        mode,
        outcome: mode === "read" ? "refused" : "ok",
      })),
    ]);
    // The first call of each pays for setting up, and for the buffers that are then kept.
    const requests = variants.flatMap(({ type, json, mode }) =>
      [400, 100, 400].map((depth) => ({ type, mode, json: json(depth) })),
    );
    const echoes = await echoInCSharp(exported, requests);
    const measured = variants.map(({ type, mode }, index) => {
      const [, shallow, deep] = echoes.slice(index * 3);
      return { type, mode, outcome: deep.outcome, isLinear: deep.allocatedBytes < shallow.allocatedBytes * 6 };
    });
    expect(measured).toEqual(variants.map(({ type, mode, outcome }) => ({ type, mode, outcome, isLinear: true })));
  });
});
