import { stringify } from "../../src/index";
import { exportSources, loadDecoders } from "./batch";
import { Random } from "./random";
import { PRELUDE } from "./scalars";
import { sourceOf } from "./source";
import { named, type Spec } from "./spec";
import { ValueMaker } from "./values";

/** Exports many models at once. The first stands at the top, where its names meet the generated code's own. */
export function exportSpecs(specs: Spec[], more: (spec: Spec) => string = () => "", edition?: 1 | 2) {
  const namespaceOf = ({ seed }: Spec) => (seed === specs[0].seed ? undefined : `M${seed}`);
  const sourceFor = (spec: Spec) => sourceOf(spec, namespaceOf(spec), more(spec));
  const sources = Object.fromEntries(specs.map((spec) => [`m${spec.seed}.ts`, sourceFor(spec)]));
  const naming = new Random(specs[0].seed).pick(["preserve", "pascal"] as const);
  const exported = exportSources({ "prelude.ts": PRELUDE, ...sources }, { naming, edition });
  const loaded = loadDecoders(exported);
  const rootOf = (spec: Spec) => [namespaceOf(spec), "Root"].filter(Boolean).join(".");
  return {
    ...exported,
    sourceFor,
    rootOf,
    WireError: loaded.WireError,
    decode: (spec: Spec, json: string): unknown => loaded[`decode${rootOf(spec).replace(".", "_")}`](JSON.parse(json)),
  };
}

export function samplesOf(spec: Spec, count: number, leavesOutDefaults = true) {
  const maker = new ValueMaker(spec, new Random(spec.seed), leavesOutDefaults);
  return Array.from({ length: count }, () => maker.make(named("Root"))).map((value) => ({
    spec,
    value,
    json: stringify(value),
  }));
}

/** Fails with the first few problems, each with the source of its model. */
export function expectNoProblems(problems: { spec: Spec; problem: string }[], sourceFor: (spec: Spec) => string) {
  const bySeed = new Map(problems.map((it) => [it.spec.seed, it]));
  const shown = [...bySeed.values()]
    .slice(0, 10)
    .map(({ spec, problem }, index) => `SEED=${spec.seed}: ${problem}\n${index < 1 ? sourceFor(spec) : ""}`);
  if (shown.length > 0) throw new Error(shown.join("\n"));
}
