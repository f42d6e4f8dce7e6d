import type { Channel, ChannelEvent, EventArgument, EventChannel, MessageChannel } from "../../model/channel";
import type { ChannelOptions } from "../../model/options";
import { withoutIds } from "../ids";
import { argumentAt } from "../messages";
import type {
  ArgumentSlot,
  EventObservation,
  MessageObservation,
  SocketAddress,
  ValueObservation,
} from "../observations";
import { withNumberedIds } from "../paths";
import type { Issue } from "../reading/issues";
import { isJsonObject, Unreadable } from "../reading/json";
import type { Direction } from "../traffic";
import { wordOf, type Correction } from "./correction";
import { arrayOf, casesOf, learnInterface, learnType, unionOf } from "./learn";
import { propertyName } from "./learned-file";
import { isAbsence, Widener } from "./widen";

/** One direction of a channel, which may not exist yet. */
export interface Side {
  address: SocketAddress;
  channel?: Channel;
  direction: Direction;
}

interface Entry {
  /** Under `channels` in the config. */
  key: string;
  name: string;
  /** Its type for the direction, if it has one. */
  written?: string;
  set(text: string): void;
}

function entryOf(correction: Correction, { address, channel, direction }: Side): Entry {
  const { options, model } = correction.ground.judge.client;
  const { path } = withNumberedIds(address.path);
  let name = channel?.name ?? (wordOf(path.replace(/\/:\w+/g, "")).replace(/^\d/, "Channel$&") || "Server");
  if (!channel) {
    name = name.replace(/(?<=.)(?:Socket|Channel|Gateway)+$/, "");
    while (model.channels?.some(({ id }) => id === name)) name += "Too";
  }
  const id = channel?.id ?? name;
  const key =
    Object.keys(options.channels ?? {}).find(
      (it) => it.replace(/(?<=.)(?:Socket)?(?:Channel|Gateway|Socket)$/, "") === id,
    ) ?? id;
  const own: ChannelOptions = channel
    ? {}
    : { protocol: address.protocol === "socket.io" ? "socket.io" : "websocket", path, enginePath: address.enginePath };
  return {
    key,
    name,
    written: options.channels?.[key]?.[direction],
    set: (text) => (correction.settings.channels = { [key]: { ...own, [direction]: text } }),
  };
}

/** Ends the findings of one direction of a plain WebSocket. */
export function correctMessages(
  correction: Correction,
  side: Side,
  found: readonly Issue[],
  unknown: readonly MessageObservation[],
): void {
  const issues = found.filter(({ value }) => !(value instanceof Unreadable));
  const entry = entryOf(correction, side);
  const name = entry.name + wordOf(side.direction);
  const type = (side.channel as MessageChannel | undefined)?.[side.direction]?.type;
  const alias = entry.written === undefined ? undefined : correction.ground.file.typeAt({ owner: entry.written });
  const cases = type
    ? [
        new Widener(correction, alias === undefined ? "config" : "file").widen(
          type,
          issues,
          name,
          alias ?? entry.written,
        ),
      ]
    : [];
  const tagged = unknown.filter(
    ({ tag }) => tag && (typeof tag.value !== "string" || withoutIds(tag.value) === tag.value),
  );
  for (const label of new Set(tagged.map(({ tag }) => JSON.stringify(tag)))) {
    const same = tagged.filter(({ tag }) => JSON.stringify(tag) === label);
    const tag = same[0]!.tag!;
    const objects = same.map(({ value }) => value).filter(isJsonObject);
    if (!objects.some((object) => Object.keys(object).some((key) => withoutIds(key) !== key)))
      cases.push(
        learnInterface(correction, objects, entry.name + (wordOf(String(tag.value)) || "Message"), { tags: [tag] }),
      );
  }
  cases.push(
    ...casesOf(
      correction,
      unknown.filter(({ tag }) => !tag).map(({ value }) => value),
      `${name}Message`,
    ),
  );
  const text = unionOf(cases);
  if (text === "" || (issues.length === 0 && cases.length === Number(type !== undefined))) return;
  if (alias !== undefined) return void correction.edits.push({ kind: "setType", at: { owner: entry.written! }, text });
  if (type) return entry.set(text);
  const declared = correction.freeName(name);
  correction.edits.unshift({ kind: "declare", text: `export type ${declared} = ${text};` });
  entry.set(declared);
}

/** Writes the whole signature of one event into the learned event map, which wins over what the source declares. */
export function correctEvent(
  correction: Correction,
  side: Side,
  name: string | undefined,
  found: readonly (ValueObservation | EventObservation)[],
): void {
  const { file, judge } = correction.ground;
  const entry = entryOf(correction, side);
  const event = (side.channel as EventChannel | undefined)?.[side.direction].find((it) => it.name === name);
  if (name === undefined || (!event && withoutIds(name) !== name)) return;
  const stem = entry.name + (wordOf(event?.rename ?? name) || "Event");
  const text = `(${parametersOf(correction, event, found, stem).join(", ")}) => void`;
  const at = event && judge.isLearned(event.location) ? file.memberAt(name, event.location.line) : undefined;
  if (at) return void correction.edits.push({ kind: "setType", at, text });

  const owner = `Learned${entry.name}${wordOf(side.direction)}`;
  const lines = [...(event?.rename ? [`/** @csName ${event.rename} */`] : []), `${propertyName(name)}: ${text};`];
  correction.edits.unshift({ kind: "addMember", owner, lines });
  if (entry.written === undefined) return entry.set(owner);
  const [, path = "", map] = /^([^#"'`{<]+#)?(.*)$/s.exec(entry.written)!;
  if (!entry.written.split(/\W+/).includes(owner)) entry.set(`${path}Omit<${map}, keyof ${owner}> & ${owner}`);
}

function parametersOf(
  correction: Correction,
  event: ChannelEvent | undefined,
  found: readonly (ValueObservation | EventObservation)[],
  stem: string,
): string[] {
  const samplesOf = (isAnswer: boolean): unknown[][] =>
    found.flatMap((it) => (it.kind === "event" && it.isAnswer === isAnswer ? [it.args] : []));
  const issuesOf = (isAnswer: boolean): ValueObservation[] =>
    found.filter(
      (it): it is ValueObservation => it.kind === "value" && (it.slot as ArgumentSlot).isAnswer === isAnswer,
    );
  const sent = event
    ? widened(correction, event.arguments, issuesOf(false), stem)
    : learned(correction, samplesOf(false), "data", stem);
  const answer = event?.acknowledgement;
  const answers = samplesOf(true);
  if (!answer && answers.length === 0) return sent;

  let callback: string;
  if (answer) {
    const values = widened(correction, answer.values, issuesOf(true), `${stem}Reply`);
    const reason = answer.reason ? new Widener(correction, "file").widen(answer.reason.type, [], stem) : "unknown";
    const lead = { plain: [], errorFirst: [`error: ${reason} | null`], flagFirst: ["ok: true"] }[answer.form];
    callback = `(${[...lead, ...values].join(", ")}) => void`;
    if (answer.form === "flagFirst") callback = `(${callback}) & ((ok: false, reason: ${reason}) => void)`;
  } else {
    const successes = answers.filter((args) => args[0] === null && args.length > 1).map((args) => args.slice(1));
    const values = learned(correction, successes.length > 0 ? successes : answers, "reply", `${stem}Reply`);
    callback = `(${[...(successes.length > 0 ? ["error: unknown"] : []), ...values].join(", ")}) => void`;
  }
  // A game that sends the event today keeps its method.
  const isOptional = answer ? answer.optional : event !== undefined;
  const required = isOptional ? sent : sent.map((it) => it.replace(/^(\w+)\?: (.*)/s, "$1: $2 | undefined"));
  return [...required, `done${isOptional ? "?" : ""}: ${callback}`];
}

function learned(correction: Correction, samples: readonly unknown[][], role: string, stem: string): string[] {
  return Array.from({ length: Math.max(0, ...samples.map(({ length }) => length)) }, (_, position) => {
    const values = samples.map((args) => args[position]);
    const suffix = position === 0 ? "" : position + 1;
    const name = stem + (role === "data" ? "Data" : "") + suffix;
    return `${role}${suffix}${values.includes(undefined) ? "?" : ""}: ${learnType(correction, values, name)}`;
  });
}

function widened(
  correction: Correction,
  declared: readonly EventArgument[],
  found: readonly ValueObservation[],
  stem: string,
): string[] {
  const positionOf = ({ slot }: ValueObservation): number => (slot as ArgumentSlot).position;
  let isOptional = false;
  return Array.from({ length: Math.max(declared.length, ...found.map((it) => positionOf(it) + 1)) }).flatMap(
    (_, position) => {
      const argument = declared[position];
      if (!argument && argumentAt(declared, position)) return [];
      const isOwn = (it: ValueObservation): boolean =>
        argument ? argumentAt(declared, positionOf(it)) === argument : positionOf(it) === position;
      const issues = found.filter(isOwn).map(({ issue }) => issue);
      const name = argument?.name.replace(/\W/g, "_") || `data${position + 1}`;
      const text = new Widener(correction, "file").widen(
        argument?.type ?? { kind: "json" },
        issues,
        stem + wordOf(name),
      );
      if (argument?.arity === "rest") return `...${name}: ${arrayOf(text)}`;
      isOptional ||= argument?.arity !== "required" || issues.some(isAbsence);
      return `${name}${isOptional ? "?" : ""}: ${text}`;
    },
  );
}
