import { routeKey, type Route } from "../model/api";
import type { ChannelEvent, EventArgument } from "../model/channel";
import type { Member, SourceLocation } from "../model/declarations";
import { diagnose, type Diagnostic } from "../model/diagnostics";
import type { Override, WalkOptions } from "../model/options";
import { partsOf, typeKey, withoutNull } from "../model/type-refs";
import type { TypeRef } from "../model/types";
import { clientNameOf, DIRECTIONS, eventLabel } from "./channels";
import type { Judge } from "./judge";
import { labelOf } from "./routes";

/* Finds what was learned and is now in the source, by comparing the client with the one that the source alone gives. */

const LEARNED_SETTINGS: (keyof Override)[] = ["optional", "nullable", "type", "reply"];

/** The options without all that `--fix` may have learned. Undefined when there is nothing of the kind. */
export function withoutLearned(options: WalkOptions): WalkOptions | undefined {
  const { learned, inputs = [], overrides = {}, channels = {} } = options;
  const mayBeLearned = ([name, value]: [string, unknown]): boolean =>
    LEARNED_SETTINGS.includes(name as keyof Override) && value !== false;
  const own = Object.entries(overrides).map(([key, override]) => [
    key,
    Object.fromEntries(Object.entries(override).filter((it) => key.includes("*") || !mayBeLearned(it))),
  ]);
  if (learned === undefined)
    return JSON.stringify(own) === JSON.stringify(Object.entries(overrides))
      ? undefined
      : { ...options, overrides: Object.fromEntries(own) };
  const declaredOf = (text?: string): string | undefined =>
    text?.replace(/Omit<(.*), keyof Learned\w+> & Learned\w+$/, "$1").replace(/^Learned\w+To(?:Client|Server)$/, "") ||
    undefined;
  const entries = Object.entries(channels)
    .map(
      ([key, entry]) =>
        [key, { ...entry, toServer: declaredOf(entry.toServer), toClient: declaredOf(entry.toClient) }] as const,
    )
    .filter(([, entry]) => entry.protocol === undefined || (entry.toServer ?? entry.toClient) !== undefined);
  return {
    ...options,
    learned: undefined,
    inputs: [...inputs, `!${learned}`],
    overrides: Object.fromEntries(own),
    channels: Object.fromEntries(entries),
  };
}

export function outgrownEntries(client: Judge, source: Judge): Diagnostic[] {
  const { overrides = {}, learned } = client.client.options;
  const found: Diagnostic[] = [];
  const report = (subject: string, entry: string, location: SourceLocation): void =>
    void found.push(diagnose("sourceDeclares", { subject, entry }, location));
  const reportSettings = (key: string, settings: string[], location: SourceLocation): void => {
    const part =
      settings.length < Object.keys(overrides[key]!).length
        ? `${settings.map((it) => `"${it}"`).join(" and ")} from `
        : "";
    if (settings.length > 0) report(key, `${part}the override "${key}"`, location);
  };
  const covers = coverageOf(client, source);

  const declared = membersByKey(source);
  for (const [key, member] of membersByKey(client)) {
    const own = declared.get(key);
    const { optional, nullable, type } = overrides[key] ?? {};
    if (!own || !overrides[key]) continue;
    const hasType = type !== undefined && covers(own.type, nullable ? withoutNull(member.type) : member.type);
    // A member that was added is optional only by rule.
    const settings = {
      type: hasType,
      optional: optional && (own.optional || hasType),
      nullable: nullable && own.type.kind === "nullable",
    };
    reportSettings(
      key,
      Object.entries(settings).flatMap(([name, isDeclared]) => (isDeclared ? [name] : [])),
      own.location,
    );
  }

  const routes = new Map(source.routes.all.map((route) => [routeKey(route), route]));
  const coversReply = ({ reply: own }: Route, { reply }: Route): boolean =>
    reply.kind === "value" ? own.kind === "value" && covers(own.type, reply.type) : own.kind === reply.kind;
  for (const route of client.routes.all) {
    const own = routes.get(routeKey(route));
    if (!own || !coversReply(own, route)) continue;
    if (client.isLearned(route.location))
      report(labelOf(route), `the method ${route.name} from ${learned}`, own.location);
    else if (overrides[route.handle!.key]?.reply !== undefined)
      reportSettings(route.handle!.key, ["reply"], own.location);
  }

  const coversAll = (own: readonly EventArgument[] = [], args: readonly EventArgument[] = []): boolean =>
    args.every(({ type }, index) => own[index] !== undefined && covers(own[index].type, type));
  const coversEvent = (own: ChannelEvent, event: ChannelEvent): boolean =>
    own.name === event.name &&
    coversAll(own.arguments, event.arguments) &&
    coversAll(own.acknowledgement?.values, event.acknowledgement?.values) &&
    event.arguments.every(({ arity }, index) => arity !== "optional" || own.arguments[index]!.arity !== "required");
  for (const channel of client.channels.all.filter((it) => it.protocol !== "websocket")) {
    const twins = source.channels.all
      .filter((it) => it.protocol !== "websocket")
      .filter((it) => JSON.stringify(it.path) === JSON.stringify(channel.path));
    for (const direction of DIRECTIONS) {
      for (const event of channel[direction].filter(({ location }) => client.isLearned(location))) {
        const own = twins.flatMap((it) => it[direction]).find((it) => coversEvent(it, event));
        if (own)
          report(eventLabel(clientNameOf(channel), direction, event.name), `the event from ${learned}`, own.location);
      }
    }
  }
  return found;
}

function membersByKey({ client }: Judge): Map<string, Member> {
  const objects = client.model.declarations.filter((it) => it.kind === "object");
  return new Map(
    objects.flatMap(({ handle, members }) =>
      (handle?.members ?? []).map(({ key, jsonKey }) => [key, members.find((it) => it.key === jsonKey)!]),
    ),
  );
}

/** Whether a type of the source has all that one of the client has. The source may be more exact about a string or a number. */
function coverageOf(client: Judge, source: Judge): (own: TypeRef, learned: TypeRef) => boolean {
  const covers = (own: TypeRef, learned: TypeRef, open: readonly string[] = []): boolean => {
    const pair = `${typeKey(own)} ${typeKey(learned)}`;
    if (open.includes(pair) || learned.kind === "json") return learned.kind !== "json" || own.kind !== "never";
    if (own.kind === "nullable") return covers(own.inner, withoutNull(learned), open);
    if (learned.kind === "string" || learned.kind === "number") return own.kind === learned.kind;
    const inner = (first: TypeRef, second: TypeRef): boolean => covers(first, second, [...open, pair]);
    if (own.kind !== "named" || learned.kind !== "named")
      return (
        own.kind === learned.kind &&
        (partsOf(own).length > 0
          ? partsOf(learned).every((it, index) => inner(partsOf(own)[index] ?? { kind: "never" }, it))
          : typeKey(own) === typeKey(learned))
      );
    const [first, second] = [source.types.declarationOf(own.id), client.types.declarationOf(learned.id)];
    if (first.kind !== second.kind) return false;
    if (first.kind === "enum") return own.id === learned.id && second.typeName !== undefined;
    const cases = client.types.casesOf(learned);
    if (cases.length > 0)
      return cases.every(({ type }) => source.types.casesOf(own).some((it) => inner(it.type, type)));
    // A class of the source has its own entries.
    if (own.id === learned.id && second.typeName !== undefined && !client.isLearned(second.location))
      return learned.args.every((it, index) => inner(own.args[index]!, it));
    const { fields } = source.types.layoutOf(own);
    return [...client.types.layoutOf(learned).fields].every(([key, { member, type }]) => {
      const field = fields.get(key);
      return field !== undefined && (field.member.optional || !member.optional) && inner(field.type, type);
    });
  };
  return covers;
}
