import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { buildSync } from "esbuild";
import express from "express";
import fc from "fast-check";
import { ExportCSharp, replacer, stringify, WireError } from "../../src/index";

const writers = {
  stringify: (value: unknown) => stringify(value),
  replacer: (value: unknown) => JSON.stringify(value, replacer),
};

describe.each(Object.entries(writers))("%s", (_, write) => {
  test.each<[string, unknown, string]>([
    [
      "a Map",
      new Map<unknown, unknown>([
        [1.5, new Set([1n])],
        ["a", null],
      ]),
      '{"1.5":["1"],"a":null}',
    ],
    ["a bigint", 2n ** 64n, '"18446744073709551616"'],
    ["a view of bytes", Uint8Array.of(9, 0, 1, 255).subarray(1), '"AAH/"'],
    ["a Buffer, in spite of its toJSON", { key: Buffer.of(0, 1, 255) }, '{"key":"AAH/"}'],
    ["a date", [new Date(0)], '["1970-01-01T00:00:00.000Z"]'],
    ["what toJSON returns", { toJSON: () => new Set([new Date(0)]) }, '["1970-01-01T00:00:00.000Z"]'],
    ["undefined as JSON.stringify does", { a: undefined, b: [undefined], c() {} }, '{"b":[null]}'],
    [
      "empty and inherited keys",
      new Map([
        ["", new Map([["", 1n]])],
        ["__proto__", new Map()],
      ]),
      '{"":{"":"1"},"__proto__":{}}',
    ],
    ["values of another realm", runInNewContext("new Map([[1, new Set([Uint8Array.of(1)])]])"), '{"1":["AQ=="]}'],
  ])("writes %s", (_, value, json) => expect(write(value)).toBe(json));

  test("writes plain JSON as JSON.stringify does", () => {
    fc.assert(
      fc.property(fc.jsonValue(), (value) => write(value) === JSON.stringify(value)),
      { seed: 1, numRuns: 500 },
    );
  });

  test.each<[unknown, string]>([
    [{ hp: [1, NaN] }, "$.hp[1]: JSON cannot hold NaN."],
    [new Map([["a b", -Infinity]]), '$["a b"]: JSON cannot hold -Infinity.'],
    [{ at: new Date(NaN) }, "$.at: The date is invalid."],
    [{ by: new Map([[{}, 1]]) }, "$.by: The key of a Map must be"],
    [
      new Map<unknown, number>([
        [1, 1],
        ["1", 2],
      ]),
      "Two keys of the Map have this text.",
    ],
  ])("refuses what would arrive changed (%#)", (value, message) => {
    expect(() => write(value)).toThrow(WireError);
    expect(() => write(value)).toThrow(message);
  });

  test("refuses a cycle, but not a value that is used twice", () => {
    const shared: unknown[] = [];
    expect(write([shared, shared])).toBe("[[],[]]");
    shared.push(new Set([shared]));
    expect(() => write(shared)).toThrow("holds itself");
  });
});

test("Express sends through the replacer", async () => {
  const app = express().set("json replacer", replacer);
  app.get("/", (_, response) => void response.json({ coins: new Map([["gold", 5n]]) }));
  const server = app.listen(0, "127.0.0.1");
  await new Promise((resolve) => server.once("listening", resolve));
  try {
    const reply = await fetch(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
    expect(await reply.text()).toBe('{"coins":{"gold":"5"}}');
  } finally {
    server.closeAllConnections();
    server.close();
  }
});

test("the root import needs nothing of Node", () => {
  const { outputFiles, metafile } = buildSync({
    entryPoints: [join(__dirname, "../../src/index.ts")],
    bundle: true,
    platform: "browser",
    globalName: "wire",
    metafile: true,
    write: false,
  });
  expect(Object.keys(metafile.inputs).filter((path) => path.includes("node_modules"))).toEqual([]);
  const script = `${outputFiles[0].text}
    const bytes = Uint8Array.from({ length: 100000 }, (_, index) => index);
    const json = wire.stringify(bytes);
    [json, wire.decoders.bytes(JSON.parse(json)).join() === bytes.join()]`;
  const [json, cameBack] = runInNewContext(script, { atob, btoa });
  expect(json).toBe(`"${Buffer.from(Array.from({ length: 100000 }, (_, index) => index)).toString("base64")}"`);
  expect(cameBack).toBe(true);
});

test("the decorator leaves its class alone, with or without parentheses", () => {
  class Player {}
  expect(ExportCSharp(Player)).toBeUndefined();
  expect(ExportCSharp()(Player, { kind: "class" })).toBeUndefined();
});
