// The support library's own JSON text, numbers included, against JavaScript's.
import fc from "fast-check";
import { emit } from "../../src/emitter";
import { mapModel } from "../../src/mapper";
import { compile, describeCSharp, describeMono, run, type Assembly } from "../harness/csharp";

const COUNT = Number(process.env.TEXT_RUNS ?? 4000);
const sample = <T>(arbitrary: fc.Arbitrary<T>, numRuns = COUNT) => fc.sample(arbitrary, { seed: 7, numRuns });

// Lines go both ways as hexadecimal UTF-16, so that nothing but the code under test interprets them.
const PROGRAM = `
  using System;
  using System.Linq;
  using Text;
  var output = new System.Text.StringBuilder();
  while (Console.ReadLine() is string line)
  {
      string json = new string(Enumerable.Range(0, line.Length / 4).Select(at => (char)Convert.ToInt32(line.Substring(at * 4, 4), 16)).ToArray());
      string result;
      try
      {
          result = args[0] == "double" ? WireJson.Serialize(WireJson.Deserialize<double>(json))
              : args[0] == "float" ? WireJson.Serialize(WireJson.Deserialize<float>(json))
              : WireJson.Serialize(WireJson.Deserialize<Newtonsoft.Json.Linq.JToken>(json));
      }
      catch (Text.Support.WireException failure)
      {
          result = "!" + failure.Message;
      }
      foreach (char unit in result) output.Append(((int)unit).ToString("x4"));
      output.Append('\\n');
  }
  Console.Write(output);`;

let program: Promise<Assembly> | undefined;

async function roundTrips(runtime: "dotnet" | "mono", type: string, texts: string[]) {
  const { files } = emit(mapModel({ declarations: [], aliases: [], apis: [] }, { namespace: "Text" }));
  program ??= compile({ files: [...files, { path: "Program.cs", content: PROGRAM }], executable: true });
  const input = texts.map((text) => `${Buffer.from(text, "utf16le").swap16().toString("hex")}\n`).join("");
  const lines = (await run(await program, { runtime, args: [type], input })).trimEnd().split("\n");
  expect(lines).toHaveLength(texts.length);
  return lines.map((line, index) => ({
    sent: texts[index],
    back: Buffer.from(line, "hex").swap16().toString("utf16le"),
  }));
}

const digits = (maxLength: number) => fc.stringMatching(new RegExp(`^[0-9]{1,${maxLength}}$`));
const finite = { noNaN: true, noDefaultInfinity: true };
const everyday = fc.tuple(fc.noBias(fc.nat()), fc.integer({ min: 1, max: 1e6 })).map(([above, below]) => above / below);
const rounded = fc.tuple(fc.integer(), fc.nat(12)).map(([whole, places]) => whole / 10 ** places);

function parses(text: string) {
  try {
    let isFinite = true;
    JSON.parse(text, (_, value) => (isFinite &&= typeof value !== "number" || Number.isFinite(value)));
    return isFinite;
  } catch {
    return false;
  }
}

function agreesWithJavaScript(runtime: "dotnet" | "mono") {
  test("a double is read to the nearest, and written with JavaScript's own digits", async () => {
    const numbers = sample(fc.oneof(fc.double(finite), fc.noBias(fc.double(finite)), everyday, rounded)).map(String);
    const spellings = fc.tuple(digits(25), digits(25), fc.integer({ min: -360, max: 280 }));
    const texts = [
      ...numbers,
      ...sample(spellings).map(([whole, fraction, exponent]) => `${BigInt(whole)}.${fraction}E${exponent}`),
      ...[
        "9007199254740993",
        `9007199254740993.${"0".repeat(900)}1`,
        "2.4703282292062327e-324",
        "2.4703282292062328e-324",
      ],
      ...[
        "1.7976931348623158e308",
        "0e999999999999",
        "1e-999999999999",
        "18446744073709551616",
        "-9223372036854775808",
      ],
    ];
    const results = await roundTrips(runtime, "double", texts);
    expect(results.filter(({ sent, back }) => back !== String(Number(sent))).slice(0, 5)).toEqual([]);
  });

  test("a float comes back as the same float, in no more digits than it came with", async () => {
    const short = fc.oneof(rounded, everyday).map((value) => value.toPrecision(6));
    const exact = await roundTrips(runtime, "float", sample(fc.noBias(fc.float(finite))).map(String));
    expect(exact.filter(({ sent, back }) => Math.fround(Number(back)) !== Number(sent)).slice(0, 5)).toEqual([]);
    const results = await roundTrips(runtime, "float", sample(short));
    expect(results.filter(({ sent, back }) => back !== String(Number(sent))).slice(0, 5)).toEqual([]);
  });

  test("any JSON is written as JSON.stringify writes it", async () => {
    const anyUnits = fc.string({ unit: fc.nat(0xffff).map((unit) => String.fromCharCode(unit)) });
    const deep = [63, 64, 65, 129, 512].map((depth) =>
      Array.from({ length: depth }).reduce((inner, _, level) => (level % 3 ? [inner, level] : { inner, level }), 0),
    );
    const long = ["\n".repeat(700_000), Array.from({ length: 9000 }, (_, index) => "é\t".repeat(index % 50))];
    const values = [...sample(fc.oneof(fc.jsonValue({ stringUnit: "binary" }), anyUnits), COUNT / 4), ...deep, ...long];
    const texts = values.map((value, index) => JSON.stringify(value, null, index % 2 ? "\t" : ""));
    const expected = (sent: string) =>
      JSON.stringify(JSON.parse(sent)).replaceAll("\u2028", "\\u2028").replaceAll("\u2029", "\\u2029");
    const results = await roundTrips(runtime, "json", texts);
    expect(results.filter(({ sent, back }) => back !== expected(sent)).slice(0, 5)).toEqual([]);
  });

  test("damaged JSON is refused exactly when JSON.parse refuses it", async () => {
    const damage = fc.tuple(
      fc.json({ maxDepth: 3 }),
      fc.nat(),
      fc.nat(2),
      fc.constantFrom(...'{}[]",:\\-+.e01 \ntu/', ""),
    );
    const texts = sample(damage).map(([json, seed, cut, put]) => {
      const at = seed % json.length;
      return json.slice(0, at) + put + json.slice(at + cut);
    });
    const results = await roundTrips(runtime, "json", texts);
    expect(results.filter(({ sent, back }) => back.startsWith("!") === parses(sent)).slice(0, 5)).toEqual([]);
  });

  test("every prefix of a document is called truncated", async () => {
    const json = '{"a": [-1.5e+3, true, false, null], "b\\u00e9\\n": {"c": "d"}}';
    const results = await roundTrips(
      runtime,
      "json",
      [...json.slice(1)].map((_, index) => json.slice(0, index + 1)),
    );
    expect(results.filter(({ back }) => !back.includes("truncated"))).toEqual([]);
  });
}

describeCSharp("on .NET", () => agreesWithJavaScript("dotnet"));
describeMono("on Mono", () => agreesWithJavaScript("mono"));
