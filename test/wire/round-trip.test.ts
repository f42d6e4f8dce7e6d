// The long run: MODELS=2000 npx jest test/wire/round-trip
import { stringify } from "../../src/index";
import { describeCSharp } from "../harness/csharp";
import { echoInCSharp } from "../random/batch";
import { expectNoProblems, exportSpecs, samplesOf } from "../random/exported-specs";
import { randomSpec } from "../random/models";
import { seedBatches } from "../random/random";
import { fingerprint } from "../random/values";
import { typeErrorsIn } from "./type-check";

const VALUES_PER_MODEL = 10;

function difference(expected: string, actual: string) {
  if (expected === actual) return undefined;
  let at = 0;
  while (expected[at] === actual[at]) at++;
  const around = (text: string) => text.slice(Math.max(0, at - 100), at + 100);
  return `\n  expected ${around(expected)}\n  but got  ${around(actual)}`;
}

describeCSharp("random values of random models", () => {
  for (const seeds of seedBatches(40)) {
    test(`come back equal from C#, seeds ${seeds[0]} to ${seeds.at(-1)}`, async () => {
      const specs = seeds.map(randomSpec);
      const exported = exportSpecs(specs);
      expect(typeErrorsIn(exported.cwd)).toEqual([]);
      // A warning about anything but a name would mean that something was given up.
      expect(exported.diagnostics.filter(({ code }) => !["EC2010", "EC2011"].includes(code))).toEqual([]);

      const samples = specs.flatMap((spec) => samplesOf(spec, VALUES_PER_MODEL));
      const echoes = await echoInCSharp(
        exported,
        samples.map(({ spec, json }, index) => ({
          type: exported.rootOf(spec),
          json,
          crossCheck: true,
          mode: index % 5 ? "WireJson" : "JsonConvert",
        })),
      );
      const problems = samples.flatMap(({ spec, value, json }, index) => {
        const { outcome, text } = echoes[index];
        let problem: string | undefined;
        try {
          const decoded = exported.decode(spec, json);
          const changed = (stage: string, ...pair: [unknown, unknown]) =>
            difference(fingerprint(pair[0]), fingerprint(pair[1]))?.replace(/^/, stage);
          problem =
            changed("the decoder changed it", value, decoded) ??
            (outcome === "ok" ? undefined : `C# ${outcome}: ${text}`) ??
            changed("C# changed the JSON", JSON.parse(stringify(decoded)), JSON.parse(text)) ??
            changed("it came back changed", value, exported.decode(spec, text));
        } catch (failure) {
          problem = String(failure);
        }
        return problem ? [{ spec, problem }] : [];
      });
      expectNoProblems(problems, exported.sourceFor);
    });
  }
});
