// The long run: MODELS=500 npx jest test/wire/fuzz
import { isUtf8 } from "node:buffer";
import { describeCSharp } from "../harness/csharp";
import { echoInCSharp } from "../random/batch";
import { expectNoProblems, exportSpecs, samplesOf } from "../random/exported-specs";
import { randomSpec } from "../random/models";
import { Random, seedBatches } from "../random/random";

const MUTANTS_PER_VALUE = 80;

const VALUES = [
  ...`null true false 0 -0 -1 1.5 1.0 1e3 1e39 1e400 -1e400 1e-400 256 2147483648 9007199254740993 [] {} [null] [[]] [{}]
    79228162514264337593543950336 {"":null} {"__proto__":{"polluted":1}} {"constructor":1} {"$type":"x"} "" "x" "=" "===="
    "A===" "-" "+1" "1e3" "0x10" "\\ud800" "\\u0000" "2031-02-30" "0000-01-01" "9999-12-31T23:59:59-23:59" "2031-01-02T24:00"
    "{00000000-0000-0000-0000-000000000000}" "+0000000-0000-0000-0000-000000000000"`.split(/\s+/),
  "9".repeat(400),
  `"${"9".repeat(20_000)}"`,
];

/** Json.NET's tokenizer takes more than JSON. */
const NOISE = [
  ..."{}[]:,\"'\\/-+.e0\0\ufeff",
  "/*",
  "/**/",
  "//",
  "NaN",
  "-Infinity",
  "undefined",
  "new Date(0)",
  "0x1F",
  "010",
  "09",
  "\\u12",
];

const TOKEN = /"(?:[^"\\]|\\.)*"|[^"{}[\],:]+|./gs;

function mutate(json: string, random: Random): string {
  const tokens = json.match(TOKEN) ?? [""];
  const starts = [...tokens.keys()].filter((at) => !"}],:".includes(tokens[at]) && tokens[at + 1] !== ":");
  const keys = [...tokens.keys()].filter((at) => tokens[at + 1] === ":");
  const endOf = (start: number) => {
    let end = start;
    let depth = 0;
    do depth += Number(/^[{[]$/.test(tokens[end])) - Number(/^[}\]]$/.test(tokens[end]));
    while (++end < tokens.length && depth > 0);
    return end;
  };
  const valueAt = (start: number) => tokens.slice(start, endOf(start)).join("");
  const splice = (from: number, to: number, text: string) =>
    [...tokens.slice(0, from), text, ...tokens.slice(to)].join("");
  const start = random.pick(starts) ?? 0;
  const key = random.pick(keys) ?? 0;
  const cut = random.int(0, json.length);
  return random.either(
    () => splice(start, endOf(start), random.pick(VALUES)),
    () => splice(start, endOf(start), random.pick(VALUES)),
    () => splice(start, endOf(start), valueAt(random.pick(starts) ?? 0)),
    () => splice(start, endOf(start), `[${valueAt(start)},${valueAt(start)}]`),
    () =>
      splice(
        key,
        key + 1,
        random.chance(0.5) ? tokens[random.pick(keys) ?? 0] : random.pick(VALUES.filter((it) => it[0] === '"')),
      ),
    () => splice(key, key, `${tokens[key]}:${random.pick(VALUES)},`),
    () => splice(start, random.chance(0.5) ? start : endOf(start), random.pick(NOISE)),
    () => json.slice(0, cut) + (random.chance(0.3) ? "" : random.pick(NOISE) + json.slice(cut + random.int(0, 2))),
  );
}

/** Cut short, too long, half a surrogate pair, past the last code point, and no UTF-8 at all; then some that are fine. */
const BYTES = "80 c3 e282 f09f98 c0af e080af eda080 f4908080 ff c3a9 e282ac f09f9880 efbbbf".split(" ");

function damageBytes(json: string, random: Random): Buffer {
  const bytes = Buffer.from(json);
  const cut = random.int(0, bytes.length);
  const put = Buffer.from(random.pick(BYTES), "hex");
  return Buffer.concat([bytes.subarray(0, cut), put, bytes.subarray(cut + random.int(0, 2))]);
}

function isJson(text: string) {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

describeCSharp("mutated payloads", () => {
  for (const seeds of seedBatches(25)) {
    test(`give a value or the documented exception on both sides, seeds ${seeds[0]} to ${seeds.at(-1)}`, async () => {
      const specs = seeds.map(randomSpec);
      const exported = exportSpecs(specs);
      const mutants = specs.flatMap((spec) => {
        const random = new Random(spec.seed);
        return samplesOf(spec, 4).flatMap(({ json }) =>
          Array.from({ length: MUTANTS_PER_VALUE }, () => ({
            spec,
            type: exported.rootOf(spec),
            json: random.chance(0.1)
              ? damageBytes(json, random)
              : Buffer.from(mutate(random.chance(0.3) ? mutate(json, random) : json, random)),
            crossCheck: true,
            mode: random.pick(["WireJson", "drift"] as const),
          })),
        );
      });
      const echoes = await echoInCSharp(exported, mutants);

      const seen = new Set<string>();
      const problems = mutants.flatMap(({ spec, json: bytes, mode }, index) => {
        const json = bytes.toString();
        const { outcome, text } = echoes[index];
        const found = (problem: string) => [{ spec, problem: `${problem}\n${json.slice(0, 2000)}` }];
        seen.add(`${mode} ${outcome}`);
        if (outcome === "crashed") return found(`C# threw ${text}`);
        if (isUtf8(bytes) === text.includes("not UTF-8")) return found(`C# is wrong about UTF-8: ${text}`);
        if (!isUtf8(bytes)) return [];
        if (mode === "WireJson" && outcome === "ok" && !isJson(text)) return found(`C# wrote ${text}`);
        if (!isJson(json)) return [];
        // A number of 400 digits is beyond Json.NET's tokenizer.
        if (mode === "drift" && outcome === "refused" && !/\d{400}|e400/.test(json))
          return found(`The drift handler did not help: ${text}`);
        try {
          exported.decode(spec, json);
          seen.add("decoder ok");
        } catch (failure) {
          if (!(failure instanceof exported.WireError)) return found(`The decoder threw ${(failure as Error).stack}`);
          seen.add("decoder refused");
        }
        return [];
      });
      expectNoProblems(problems, exported.sourceFor);
      expect(seen.size).toBe(6);
      expect("polluted" in {}).toBe(false);
    });
  }
});
