import { CATALOGUE } from "../../model/diagnostics";
import { addressOf } from "../channels";
import { collectIds } from "../ids";
import type { Sample } from "../judge";
import type {
  EventObservation,
  MessageObservation,
  Observation,
  RouteObservation,
  Slot,
  ValueObservation,
} from "../observations";
import { parseJson } from "../reading/json";
import { valueOfBody } from "../replies";
import { labelOf } from "../routes";
import type { Body } from "../traffic";
import { findingKeyOf, type Finding, type Verifier } from "../verifier";
import { findingKindOf, isSilent } from "../wording";
import { correctEvent, correctMessages, type Side } from "./channels";
import { Correction, type Ground } from "./correction";
import type { LearnedFile } from "./learned-file";
import { correctMember, memberPlaceOf, sourcesByKey } from "./members";
import { betterEnvelopeOf, correctReply, correctRequest, learnRoute, setEnvelope, unwrapEnvelope } from "./routes";

/** The observations at one place, and what corrects them together. */
interface Group {
  found: Observation[];
  correct(correction: Correction, found: Observation[]): void;
}

/** One round of `--fix`. A correction may bring the next finding to light, as a new envelope does. */
export function correctionsFor(
  verifier: Verifier,
  open: readonly Finding[],
  file: LearnedFile,
  path: string,
): Correction[] {
  const { judge, samples } = verifier;
  const { model, options } = judge.client;
  const names = [...(model.handle?.declaredNames ?? []), ...model.declarations.map(({ name }) => name)];
  const ground: Ground = {
    judge,
    file,
    path,
    takenNames: new Set(names.map((it) => it.toLowerCase())),
    knownIds: idsIn(samples),
  };
  if (open[0]?.kind === "prefixMissing") {
    const correction = new Correction(ground, CATALOGUE.prefixMissing.code);
    correction.settings.api = {
      globalPrefix: `${open[0].subject}/${options.api?.globalPrefix ?? ""}`.replace(/^\/+|\/+$/g, ""),
    };
    return [correction];
  }

  const openKeys = new Set(open.map(({ kind, subject }) => `${kind} ${subject}`));
  const observations = samples
    .flatMap((sample) => judge.judge(sample).observations.map((it) => ({ sample, observation: verifier.settled(it) })))
    .filter(({ observation }) => isSilent(observation) || openKeys.has(findingKeyOf(observation)));
  const envelopes = envelopeCorrections(
    ground,
    samples,
    observations.map(({ observation }) => observation),
  );
  const sources = sourcesByKey(model);
  const groups = new Map<string, Group>();
  for (const { sample, observation } of observations) {
    const isReply =
      observation.kind === "value" && (observation.slot.kind === "reply" || observation.slot.kind === "envelope");
    if (isReply && envelopes.has((observation.slot as Slot & { kind: "reply" }).route)) continue;
    const [key, member, correct] = placeOf(ground, sources, observation, sample);
    if (!groups.has(key)) groups.set(key, { found: [], correct });
    groups.get(key)!.found.push(member);
  }
  const corrections = [...groups.values()].flatMap(({ found, correct }) => {
    const cause = found.find((it) => !isSilent(it));
    if (!cause) return [];
    const correction = new Correction(ground, CATALOGUE[findingKindOf(cause)].code);
    correct(correction, found);
    return [correction];
  });
  return [...envelopes.values(), ...corrections].filter(({ isEmpty }) => !isEmpty);
}

/** The place that has to change, the observation as seen from there, and how that place is corrected. */
function placeOf(
  ground: Ground,
  sources: Map<string, Set<number>>,
  observation: Observation,
  sample: Sample,
): [string, Observation, Group["correct"]] {
  const issuesIn = (found: Observation[]): ValueObservation["issue"][] =>
    found.flatMap((it) => (it.kind === "value" ? [it.issue] : []));
  const ofEvent = (side: Side, name?: string): [string, Observation, Group["correct"]] => [
    `event ${side.channel?.id ?? side.address.path} ${side.direction} ${name}`,
    observation,
    (correction, found) => correctEvent(correction, side, name, found as (ValueObservation | EventObservation)[]),
  ];
  const ofMessages = (side: Side): [string, Observation, Group["correct"]] => [
    `messages ${side.channel?.id ?? side.address.path} ${side.direction}`,
    observation,
    (correction, found) =>
      correctMessages(
        correction,
        side,
        issuesIn(found),
        found.filter((it): it is MessageObservation => it.kind === "message"),
      ),
  ];
  if (observation.kind === "route")
    return [
      `route ${observation.method} ${observation.path}`,
      observation,
      (it, found) => learnRoute(it, found as RouteObservation[]),
    ];
  if (observation.kind === "event") return ofEvent(observation, observation.name);
  if (observation.kind === "message") return ofMessages(observation);

  const { slot, issue } = observation;
  const member = memberPlaceOf(ground, sources, issue);
  if (member)
    return [
      `member ${member.key}`,
      { ...observation, issue: member.issue },
      (it, found) => correctMember(it, member, issuesIn(found)),
    ];
  if (slot.kind === "argument" || slot.kind === "message") {
    const side = { ...slot, address: addressOf(sample as Sample & { kind: "socket" }, slot.channel) };
    return slot.kind === "argument" ? ofEvent(side, slot.event.name) : ofMessages(side);
  }
  if (slot.kind === "request")
    return [
      `${slot.place} ${labelOf(slot.route)}`,
      observation,
      (it, found) => correctRequest(it, slot, found as ValueObservation[]),
    ];
  return [`reply ${labelOf(slot.route)}`, observation, (it, found) => correctReply(it, slot.route, issuesIn(found))];
}

/** A wrong envelope makes all inside it look wrong, so it is corrected alone. */
function envelopeCorrections(
  ground: Ground,
  samples: readonly Sample[],
  observations: readonly Observation[],
): Map<object, Correction> {
  const corrections = new Map<object, Correction>();
  const found = observations.filter((it): it is ValueObservation => it.kind === "value" && !isSilent(it));
  for (const route of new Set(
    found.flatMap(({ slot }) => (slot.kind === "reply" || slot.kind === "envelope" ? [slot.route] : [])),
  )) {
    const { reply } = route;
    if (reply.kind !== "value") continue;
    const bodies = samples.flatMap((it): Body[] =>
      it.kind === "http" && it.status < 300 && ground.judge.routesOf(it)?.includes(route) ? [it.reply] : [],
    );
    const own = found.filter(({ slot }) => "route" in slot && slot.route === route && slot.kind !== "request");
    const correction = new Correction(ground, CATALOGUE[findingKindOf(own[0]!)].code);
    // What was learned has no declaration that an envelope could be around.
    const keys = ground.judge.isLearned(route.location) ? undefined : betterEnvelopeOf(correction, reply, bodies);
    if (keys) setEnvelope(correction, route, keys);
    else if (own.some(({ slot }) => slot.kind === "envelope")) unwrapEnvelope(correction, route, reply);
    if (!correction.isEmpty) corrections.set(route, correction);
  }
  return corrections;
}

function idsIn(samples: readonly Sample[]): Set<string> {
  const values = samples.map((it) => {
    if (it.kind === "http") return [valueOfBody(it.request), valueOfBody(it.reply)];
    return "args" in it.payload ? it.payload.args : it.payload.kind === "text" && parseJson(it.payload.text);
  });
  return collectIds(values, new Set());
}
