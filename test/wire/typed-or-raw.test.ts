// test/cases/typed-or-raw.ts holds the C# to the same rules.
import { exportSources, loadDecoders } from "../random/batch";

const MODEL = `
export class Pass { token!: string; at?: Date; holder?: { nick: string }; tags?: Set<string>; show() { return this.token; } }
export class Loose { note?: string }
export interface Gate {
  entry?: Pass | object;
  unknowns?: Pass | Record<string, unknown>;
  texts?: Pass | Record<string, string>;
  list?: Pass[] | unknown[];
  byId?: Record<string, Pass> | object;
  loose?: Loose | object;
  plain?: { id: number };
}`;

const decodersIn = (edition: 1 | 2) =>
  loadDecoders(
    exportSources({ "model.ts": MODEL }, { inputs: ["model.ts"], all: true, tsOut: "out", edition }),
    "./model",
  );

const NEWER = { token: "t", a: "1", b: "2", c: "3" };
const classOf = (value: object) => value.constructor.name;

describe("in edition 2", () => {
  let decodeGate;
  beforeAll(() => ({ decodeGate } = decodersIn(2)));

  test("the typed case wins, and keeps the keys that it does not name", () => {
    const sent = { entry: NEWER, unknowns: NEWER, texts: NEWER, list: [NEWER], byId: { k: NEWER } };
    const { entry, unknowns, texts, list, byId } = decodeGate(sent);
    for (const pass of [entry, unknowns, texts, list[0], byId.k]) {
      expect([classOf(pass), JSON.stringify(pass)]).toEqual(["Pass", JSON.stringify(NEWER)]);
    }
  });

  test("so do the objects inside it, and no others", () => {
    const entry = { token: "t", at: "2031-01-02T03:04:05.600Z", holder: { nick: "n", age: { years: [1] } } };
    const gate = decodeGate({ entry, plain: { id: 1, a: 1 }, a: 1 });
    expect(gate.entry.at.getTime()).toBe(Date.parse(entry.at));
    expect(JSON.parse(JSON.stringify(gate))).toEqual({ entry, plain: { id: 1 } });
  });

  test.each([
    ["entry", { since: 1 }],
    ["entry", { token: "t", holder: null }],
    ["entry", { token: "t", at: "2031-01-02T03:04:05+09:00" }],
    ["entry", { token: "t", tags: ["a", "a"] }],
    ["entry", { token: "t", show: 1 }],
    ["loose", { a: 1 }],
  ])("what no typed case holds whole stays raw: %s %j", (key, value) => {
    expect(decodeGate({ [key]: value })[key]).toBe(value);
  });

  test("a key named __proto__ stays a key", () => {
    const { entry } = decodeGate(JSON.parse('{"entry":{"token":"t","__proto__":{"admin":true}}}'));
    expect([classOf(entry), entry.admin, Object.hasOwn(entry, "__proto__")]).toEqual(["Pass", undefined, true]);
  });
});

test("in edition 1 a new key makes it raw", () => {
  expect(decodersIn(1).decodeGate({ entry: NEWER }).entry).toBe(NEWER);
});
