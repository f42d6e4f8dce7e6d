import { CATALOGUE } from "../../model/diagnostics";
import type { WalkOptions } from "../../model/options";
import { Judge } from "../../verify/judge";
import { diagnosticOf, type Finding, type Verifier } from "../../verify/verifier";
import { isAccepted, type WarningOptions } from "../../model/diagnostics/acceptance";
import type { Engine } from "../engine";

/** Reads the source as `verify` needs it. A project with nothing to export can still learn all from its traffic. */
export function judgeFor({ generator }: Engine, options: WalkOptions): Judge {
  // Each nameless type has to keep its own place, which is where it is corrected.
  const { model, diagnostics } = generator.readModel({ ...options, withHandles: true, shareShapes: false });
  return new Judge({
    model,
    options,
    diagnostics: diagnostics.filter(({ code }) => code !== CATALOGUE.nothingToExport.code),
  });
}

/** Tells the findings that count from those that are accepted, or under `@csIgnore`. */
export class Sieve {
  private withIgnored?: Judge;

  constructor(
    private readonly engine: Engine,
    private readonly warnings: WarningOptions,
  ) {}

  sort(verifier: Verifier): { open: Finding[]; accepted: Finding[] } {
    const findings = verifier.findings().filter((finding) => !this.isIgnored(finding, verifier.judge));
    const accepted = new Set(findings.filter((finding) => isAccepted(diagnosticOf(finding), this.warnings)));
    return { open: findings.filter((finding) => !accepted.has(finding)), accepted: [...accepted] };
  }

  /** What is ignored is in no model, so the source is read once more with it. */
  private isIgnored({ unknown }: Finding, { client }: Judge): boolean {
    if (!unknown || !client.model.handle?.mayIgnore) return false;
    this.withIgnored ??= judgeFor(this.engine, { ...client.options, keepsIgnored: true });
    return this.withIgnored.judge(unknown.sample).observations.every(({ kind }) => kind === "value");
  }
}
