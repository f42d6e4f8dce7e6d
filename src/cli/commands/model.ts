import type { Model } from "../../model/declarations";
import { diagnose, type Diagnostic } from "../../model/diagnostics";
import { TracedDisk } from "../../disk/traced-disk";
import { loadSetup, type Target, walkOptionsOf } from "../config/targets";
import { type Engine, loadEngine, relocated } from "../engine";
import { UsageError } from "../exit-codes";
import type { Flags } from "../flags";

export interface LoadedModel {
  target: Target;
  generator: Engine["generator"];
  model: Model;
  diagnostics: Diagnostic[];
}

/** The settings of the one model that a command is about. Targets that differ only in their output share it. */
export function modelTargetOf(flags: Flags): Target {
  const targets = loadSetup(flags, new TracedDisk()).selected;
  if (new Set(targets.map((target) => JSON.stringify(walkOptionsOf(target)))).size > 1) {
    throw new UsageError([diagnose("severalModels", { names: targets.flatMap(({ name }) => name ?? []) })]);
  }
  const joined = (key: "acceptedBreaks" | "acceptedWarnings"): string[] => [
    ...new Set(targets.flatMap((it) => it[key] ?? [])),
  ];
  return {
    ...targets[0]!,
    acceptedBreaks: joined("acceptedBreaks"),
    acceptedWarnings: joined("acceptedWarnings"),
  };
}

export function loadModel(flags: Flags): LoadedModel {
  const target = modelTargetOf(flags);
  const { strict, acceptedWarnings } = target;
  const engine = loadEngine();
  const { model, diagnostics } = engine.generator.readModel({ ...walkOptionsOf(target), strict, acceptedWarnings });
  engine.saveCompiledCode();
  return { target, generator: engine.generator, model, diagnostics: relocated(diagnostics, target.cwd) };
}
