import type { SourceLocation } from "../model/declarations";
import { diagnose, type Diagnostic } from "../model/diagnostics";
import { labelsOf } from "./channels";
import { Conversations } from "./conversations";
import type { Judge, Sample } from "./judge";
import type { Observation, RouteObservation, Verdict } from "./observations";
import { Outline } from "./outline";
import { PathGuesser, withoutIdSegments } from "./paths";
import { isJsonObject } from "./reading/json";
import { valueOfBody } from "./replies";
import { labelOf } from "./routes";
import type { Samples } from "./samples";
import type { Traffic } from "./traffic";
import { findingKindOf, isSilent, locationOf, reasonOf, subjectOf, type FindingKind } from "./wording";

/** With more, the report would help nobody, and memory would grow with the traffic. */
export const MOST_FINDINGS = 5_000;
const MOST_REASONS = 3;
const SHAPES_LEFT_OUT = "The traffic had more shapes than --fix keeps. Run verify again to judge all of it.";

/** The observations with one code at one place. */
export interface Finding {
  kind: FindingKind;
  subject: string;
  reasons: Set<string>;
  /** Of the calls or messages that have it. */
  count: number;
  location?: SourceLocation;
  /** For a route, an event or a socket that the client lacks: its first sight. */
  unknown?: { observation: Observation; sample: Sample };
  isCall: boolean;
  /** One for each value of an observation, such as each argument. */
  outlines: Outline[];
}

export interface Summary {
  calls: number;
  messages: number;
  skipped: number;
  routes: { seen: number; total: number; unseen: string[] };
  events: { seen: number; total: number; unseen: string[] };
  /** The routes and events outside what is exported. */
  notExported: number;
  notices: string[];
}

/** Judges traffic as it comes. It keeps counts, and for `--fix` samples. */
export class Verifier {
  private readonly found = new Map<string, Finding>();
  private readonly seen = new Set<string>();
  private readonly counts = { calls: 0, messages: 0, skipped: 0 };
  private readonly notices = new Set<string>();
  private readonly conversations: Conversations;

  constructor(
    readonly judge: Judge,
    private readonly kept?: Samples,
    private readonly paths = new PathGuesser(),
  ) {
    this.conversations = new Conversations(judge.types, judge.channels, (message) => this.addSample(message));
  }

  get samples(): readonly Sample[] {
    return this.kept?.all ?? [];
  }

  add(traffic: Traffic): void {
    if (traffic.kind === "notice") return void this.notices.add(traffic.text);
    this.counts[traffic.kind === "http" ? "calls" : "messages"]++;
    if (traffic.kind === "http") this.addSample(traffic);
    else this.conversations.add(traffic);
  }

  /** The same traffic, as a corrected client takes it. */
  again(judge: Judge): Verifier {
    const next = new Verifier(judge, this.kept, this.paths);
    for (const sample of this.samples) next.record(sample, judge.judge(sample));
    Object.assign(next.counts, this.counts);
    for (const notice of this.notices) next.notices.add(notice);
    return next;
  }

  private addSample(sample: Sample): void {
    const verdict = this.judge.judge(sample);
    if (verdict.isSkipped) this.counts.skipped++;
    const teaches = this.record(sample, verdict);
    this.kept?.add(sample, verdict.seen ?? this.placeOf(sample), teaches);
  }

  private placeOf(sample: Sample): string {
    const path = withoutIdSegments(sample.path);
    if (sample.kind === "http") return `${sample.method} ${this.paths.settled(sample.method, path)}`;
    return `${sample.direction} ${path}`;
  }

  /** Gives whether the sample has shown anything new. */
  private record(sample: Sample, { seen, observations }: Verdict): boolean {
    let teaches = seen !== undefined && !this.seen.has(seen);
    if (seen !== undefined) this.seen.add(seen);
    const counted = new Set<Finding>();
    for (const given of observations) {
      if (given.kind === "route") this.paths.note(given.method, given.path, given.reply);
      const observation = this.settled(given);
      const finding = this.findingOf(observation, sample);
      if (!finding) continue;
      teaches = widens(finding.outlines, valuesOf(observation)) || teaches;
      if (counted.has(finding) || isSilent(observation)) continue;
      counted.add(finding);
      if (finding.count++ === 0) teaches = true;
      if (finding.reasons.size < MOST_REASONS) finding.reasons.add(reasonOf(this.judge.types, observation));
    }
    return teaches;
  }

  finish(): void {
    this.conversations.finish();
  }

  settled(observation: Observation): Observation {
    if (observation.kind !== "route") return observation;
    return { ...observation, path: this.paths.settled(observation.method, observation.path) };
  }

  /** Those that the team means the client to cover. */
  findings(): Finding[] {
    const prefix = this.missingPrefix();
    return prefix ? [prefix] : this.allFindings().filter((finding) => this.isExported(finding));
  }

  summary(): Summary {
    const coverageOf = (labels: string[]): Summary["routes"] => {
      const unseen = labels.filter((label) => !this.seen.has(label));
      return { seen: labels.length - unseen.length, total: labels.length, unseen };
    };
    const { routes, channels, types } = this.judge;
    const limit =
      this.found.size < MOST_FINDINGS ? [] : [`Only the first ${MOST_FINDINGS} places with findings were kept.`];
    return {
      ...this.counts,
      routes: coverageOf(routes.all.map(labelOf)),
      events: coverageOf(channels.all.flatMap((channel) => labelsOf(types, channel))),
      notExported: this.allFindings().filter((finding) => !this.isExported(finding)).length,
      notices: [...this.notices, ...limit, ...(this.kept?.isWhole === false ? [SHAPES_LEFT_OUT] : [])],
    };
  }

  private findingOf(observation: Observation, sample: Sample): Finding | undefined {
    const key = findingKeyOf(observation);
    if (!this.found.has(key) && this.found.size < MOST_FINDINGS) {
      this.found.set(key, {
        ...{ kind: findingKindOf(observation), subject: subjectOf(observation), location: locationOf(observation) },
        ...{ reasons: new Set<string>(), count: 0, isCall: sample.kind === "http", outlines: [] },
        ...(observation.kind !== "value" && { unknown: { observation, sample } }),
      });
    }
    return this.found.get(key);
  }

  /** Paths that came before their parameter was known join the later ones. */
  private allFindings(): Finding[] {
    const joined = new Map<string, Finding>();
    for (const finding of [...this.found.values()].filter(({ count }) => count > 0)) {
      const subject = finding.unknown ? subjectOf(this.settled(finding.unknown.observation)) : finding.subject;
      const key = `${finding.kind} ${subject}`;
      joined.set(key, { ...finding, subject, count: finding.count + (joined.get(key)?.count ?? 0) });
    }
    return [...joined.values()];
  }

  private isExported({ unknown }: Finding): boolean {
    const observation = unknown?.observation;
    if (!observation || observation.kind === "value") return true;
    if (observation.kind === "route") return this.judge.isExported(observation.path);
    return observation.channel !== undefined || this.judge.isSocketExported(unknown.sample.path);
  }

  /** When no call fits a route as it is, but they do without the start of their paths. */
  private missingPrefix(): Finding | undefined {
    const { routes } = this.judge;
    if (routes.all.some((route) => this.seen.has(labelOf(route)))) return undefined;
    const unknown = this.allFindings().filter(({ kind }) => kind === "routeWithoutMethod");
    const prefixes = unknown.map((it) => {
      const { method, path } = it.unknown!.observation as RouteObservation;
      return routes.prefixOf(method, path);
    });
    const [prefix] = prefixes.filter((it) => it !== undefined && !it.includes(":"));
    const below = unknown.filter((_, index) => prefixes[index] === prefix);
    if (prefix === undefined || below.length * 2 < unknown.length) return undefined;
    const count = below.reduce((sum, finding) => sum + finding.count, 0);
    const reasons = new Set(["the server answers the client's routes below this path"]);
    return { kind: "prefixMissing", subject: prefix, reasons, count, isCall: true, outlines: [] };
  }
}

export function findingKeyOf(observation: Observation): string {
  return `${findingKindOf(observation)} ${subjectOf(observation)}`;
}

function valuesOf(observation: Observation): unknown[] {
  if (observation.kind === "value") return [observation.issue.value];
  if (observation.kind !== "route") return observation.kind === "event" ? observation.args : [observation.value];
  const { query, request } = observation.exchange;
  const namesOf = (pairs: readonly (readonly string[])[]): object =>
    Object.fromEntries(pairs.map(([name]) => [name, ""]));
  const body =
    request.kind === "form"
      ? namesOf([...request.fields, ...request.files.map(({ field }) => [field])])
      : valueOfBody(request);
  return [observation.reply, namesOf(query), isJsonObject(body) || Array.isArray(body) ? body : typeof body];
}

function widens(outlines: Outline[], values: readonly unknown[]): boolean {
  const isFirst = outlines.length === 0;
  while (outlines.length < Math.max(values.length, 1)) outlines.push(new Outline());
  return outlines.reduce((isNew, outline, index) => outline.add(values[index]) || isNew, isFirst);
}

export function diagnosticOf({ kind, subject, reasons, count, isCall, location }: Finding): Diagnostic {
  const times = `${count} ${isCall ? "call" : "message"}${count === 1 ? "" : "s"}`;
  return diagnose(kind, { subject, reason: [...reasons].join(", or "), times }, location);
}
