// The long run: MODELS=1000 npx jest test/compat/mutations
import { findBreaks, takeSnapshot } from "../../src/generator";
import { describeCSharp } from "../harness/csharp";
import { echoInCSharp } from "../random/batch";
import { expectNoProblems, exportSpecs, samplesOf } from "../random/exported-specs";
import { randomSpec } from "../random/models";
import { mutatedSpec } from "../random/mutations";
import { seedBatches } from "../random/random";
import type { Spec } from "../random/spec";

const VALUES_PER_MODEL = 40;

const routesOf = ({ seed }: Spec) => `
/** @ExportCSharp @route /m${seed} */
export interface SaveApi {
  /** @get /reply */ load(): Promise<Root>;
  /** @put /request */ save(body: Root): Promise<void>;
}`;

const total = { safe: 0, breaking: 0, breakingAndSeenToFail: 0 };

describeCSharp("verdicts on randomly edited models", () => {
  afterAll(() => process.env.MODELS && console.log(total));

  for (const seeds of seedBatches(50)) {
    test(`are safe only when old and new really understand each other, seeds ${seeds[0]} to ${seeds.at(-1)}`, async () => {
      const oldSpecs = seeds.map(randomSpec);
      const newSpecs = oldSpecs.map(mutatedSpec);
      const client = exportSpecs(oldSpecs, routesOf);
      const server = exportSpecs(newSpecs, routesOf);
      const snapshots = [{ file: "old.json", text: takeSnapshot(client.model) }];
      expect(findBreaks(client.model, snapshots)).toEqual({ breaks: [], warnings: [], accepted: [], diagnostics: [] });
      const broken = new Set(findBreaks(server.model, snapshots).breaks.flatMap(({ affects }) => affects));

      const sent = (specs: Spec[], route: (seed: number) => string, isReply: boolean) =>
        specs.flatMap((spec, index) =>
          samplesOf(spec, VALUES_PER_MODEL, false).map(({ json }) => ({
            spec: newSpecs[index],
            route: route(spec.seed),
            type: client.rootOf(spec),
            mode: isReply ? ("read" as const) : ("WireJson" as const),
            json,
          })),
        );
      const messages = [
        ...sent(newSpecs, (seed) => `GET /m${seed}/reply`, true),
        ...sent(oldSpecs, (seed) => `PUT /m${seed}/request`, false),
      ];
      const echoes = await echoInCSharp(client, messages);

      const failures = new Map<string, { spec: Spec; problem: string }>();
      messages.forEach(({ spec, route, mode }, index) => {
        const { outcome, text } = echoes[index];
        try {
          if (outcome !== "ok") throw new Error(`The old C# ${outcome}: ${text}`);
          if (mode !== "read") server.decode(spec, text);
        } catch (failure) {
          failures.set(route, { spec, problem: `${route} was judged safe. ${failure}` });
        }
      });
      const wronglySafe = [...failures].filter(([route]) => !broken.has(route)).map(([, failure]) => failure);
      expectNoProblems(
        wronglySafe,
        (spec) => `${client.sourceFor(oldSpecs[newSpecs.indexOf(spec)])}became\n${server.sourceFor(spec)}`,
      );

      // A judge that called everything a break would pass so far.
      const routes = [...new Set(messages.map(({ route }) => route))];
      const breaking = routes.filter((route) => broken.has(route)).length;
      total.safe += routes.length - breaking;
      total.breaking += breaking;
      total.breakingAndSeenToFail += failures.size;
      expect(failures.size).toBeGreaterThanOrEqual(breaking / 2);
    });
  }
});
