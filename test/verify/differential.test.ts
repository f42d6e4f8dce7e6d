// The long run: MODELS=500 npx jest test/verify/differential
import { issuesOf } from "../../src/verify/reading";
import { loses, throws } from "../../src/verify/reading/issues";
import { parseJson } from "../../src/verify/reading/json";
import { Types } from "../../src/verify/reading/types";
import { describeCSharp } from "../harness/csharp";
import { echoInCSharp } from "../random/batch";
import { expectNoProblems, exportSpecs, samplesOf } from "../random/exported-specs";
import { randomSpec } from "../random/models";
import { Random, seedBatches } from "../random/random";

const MUTANTS_PER_VALUE = 60;
/** No scalar of a sample is this, so it shows whether a value came back. */
const MARK = "marked value";

const VALUES =
  JSON.parse(`[null, true, false, 0, -1, 1.5, 1e39, 256, 2147483648, 9007199254740992, 8e28, [], {}, [null], [[]],
  [{}], {"0": 1}, {"type": "Buffer", "data": [1, 256]}, "", "x", "=", "AAAA", "A===", "-", "+1", "12", "1.5", "1e3",
  "9223372036854775808", "2031-02-30", "2031-02-03", "0000-01-01", "2031-01-02T03:04+01:00", "9999-12-31T23:59:59-23:59",
  "2031-01-02T24:00", "0A000000-0000-0000-0000-000000000000", "{00000000-0000-0000-0000-000000000000}"]`);

function containersIn(value): object[] {
  return typeof value === "object" && value !== null ? [value, ...Object.values(value).flatMap(containersIn)] : [];
}

/** Well-formed JSON with one thing changed. What is not JSON throws on both sides, as test/wire/fuzz shows. */
function damage(json: string, random: Random): string {
  const root = JSON.parse(json);
  const containers = containersIn(root);
  const holder = random.pick(containers);
  const key = random.pick(Object.keys(holder)) ?? "0";
  const other = random.pick(containers);
  const put = (at: string, value: unknown) =>
    Object.defineProperty(holder, at, { value: structuredClone(value), enumerable: true, configurable: true });
  random.either<unknown>(
    () => put(key, random.pick(VALUES)),
    () => put(key, random.pick(VALUES)),
    () => put(key, other[random.pick(Object.keys(other))] ?? other),
    () => (Array.isArray(holder) ? holder.splice(Number(key), 1) : delete holder[key]),
    () => put(Array.isArray(holder) ? String(holder.length) : random.pick(["added", "7", "1.5", "constructor"]), MARK),
  );
  return JSON.stringify(root);
}

describeCSharp("the judge and the compiled C#", () => {
  const batches = seedBatches(16, 100).flatMap((all) =>
    ([1, 2] as const).map((edition) => ({ edition, seeds: all.filter((seed) => seed % 2 === edition % 2) })),
  );
  for (const { edition, seeds } of batches.filter((it) => it.seeds.length > 0)) {
    test(`agree on what throws and what is lost, edition ${edition}, seeds ${seeds[0]} to ${seeds.at(-1)}`, async () => {
      const specs = seeds.map(randomSpec);
      const exported = exportSpecs(specs, undefined, edition);
      const types = new Types(exported.model);
      const mutants = specs.flatMap((spec) => {
        const random = new Random(spec.seed);
        return samplesOf(spec, 4).flatMap(({ json }) =>
          [json, ...Array.from({ length: MUTANTS_PER_VALUE }, () => damage(json, random))].map((it) => ({
            spec,
            type: exported.rootOf(spec),
            json: it,
          })),
        );
      });
      const echoes = await echoInCSharp(exported, mutants);

      const seen = new Set<string>();
      const problems = mutants.flatMap(({ spec, type, json }, index) => {
        const { outcome, text } = echoes[index];
        const issues = issuesOf(types, { kind: "named", id: type, args: [] }, parseJson(json), "toClient");
        const judged = issues.some(throws) ? "throws" : issues.some(loses) ? "loses" : "keeps";
        const missing = outcome === "ok" ? missingFrom(JSON.parse(json), JSON.parse(text)) : [];
        // A null does not come back from an optional member either, which holds it as absent and has lost nothing.
        const isLost = missing.some(
          (it) => it !== null || issues.some((issue) => loses(issue) && issue.value === null),
        );
        const real = outcome !== "ok" ? "throws" : isLost ? "loses" : "keeps";
        seen.add(real);
        const said = issues
          .filter((it) => it.kind !== "raw")
          .map(({ kind, steps }) => `${kind} at ${steps.map((it) => it["key"] ?? it.kind)}`);
        return judged === real ? [] : [{ spec, problem: `C# ${real}, but the judge says ${said}\n${json}\n${text}` }];
      });
      expectNoProblems(problems, exported.sourceFor);
      expect(seen.size).toBe(3);
    });
  }
});

/** The values of the keys that did not come back. Another spelling of a value, or of a number as a key, is the same. */
function missingFrom(sent, back): unknown[] {
  if (sent === MARK) return back === MARK ? [] : [MARK];
  if (typeof sent !== "object" || sent === null || typeof back !== "object" || back === null) return [];
  // A set drops what is repeated.
  if (Array.isArray(sent) && sent.length !== back.length) return sent.filter((it) => it === MARK && !back.includes(it));
  if (sent.type === "Buffer" && Array.isArray(back)) return [];
  return Object.entries(sent).flatMap(([key, value]) => {
    const same = Object.hasOwn(back, key)
      ? key
      : Object.keys(back).find((it) => it !== "" && Number(it) === Number(key));
    return same === undefined ? [value] : missingFrom(value, back[same]);
  });
}
