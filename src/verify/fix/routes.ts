import { envelopeKeysOf, ONLY_KEY, type Route, type ValueReply } from "../../model/api";
import type { TypeRef } from "../../model/types";
import type { RouteObservation, Slot, ValueObservation } from "../observations";
import { withNumberedIds } from "../paths";
import { issuesOf } from "../reading";
import type { Issue } from "../reading/issues";
import { isJsonObject, isTelling, Unreadable } from "../reading/json";
import { isPage, opened, valueOfBody, wholeValueOf } from "../replies";
import { keyStep, NO_CLASS, textsByName, wholeParameterOf, withoutCacheBusters } from "../requests";
import type { Body, Pair } from "../traffic";
import { isId, isIdentifier } from "../ids";
import { wordOf, type Correction } from "./correction";
import { learnType } from "./learn";
import { propertyName, type Address } from "./learned-file";
import { isAbsence, Widener } from "./widen";

const RAW: TypeRef = { kind: "json" };

function stemOf({ ground }: Correction, route: Route): string {
  return (
    ground.judge.client.model.apis.find(({ routes }) => routes.includes(route))!.name +
    wordOf(route.rename ?? route.name)
  );
}

function addressOf({ ground: { judge, file } }: Correction, { name, location }: Route): Address | undefined {
  return judge.isLearned(location) ? file.memberAt(name, location.line) : undefined;
}

export function correctReply(correction: Correction, route: Route, found: readonly Issue[]): void {
  const { reply, handle } = route;
  // A page in place of JSON is the server's to mend.
  const issues = found.filter(({ value }) => !(value instanceof Unreadable && value.what === "a page"));
  if (issues.length === 0) return;
  // No type holds both a file and JSON.
  if (issues.some(({ value }) => value instanceof Unreadable && value.what !== "text that is not JSON")) return;
  const set = correction.overrideAt(handle!.key).reply;
  const at = set === undefined ? addressOf(correction, route) : undefined;
  const written = reply.kind === "value" ? (at ? correction.ground.file.typeAt(at) : set) : undefined;
  const type = reply.kind === "value" ? reply.type : RAW;
  const text = new Widener(correction, at ? "file" : "config").widen(
    type,
    issues,
    `${stemOf(correction, route)}Reply`,
    written,
  );
  if (at) correction.edits.push({ kind: "setType", at, text });
  else correction.override(handle!.key, { reply: text });
}

/** The keys under which all of these replies hold the declared type better than where the client looks for it. */
export function betterEnvelopeOf(
  { ground }: Correction,
  reply: ValueReply,
  bodies: readonly Body[],
): string[] | undefined {
  const { types } = ground.judge;
  const values = bodies
    .filter((body) => body.kind !== "skipped" && !isPage(body))
    .map((body) => wholeValueOf(types, reply, body))
    .filter((value) => value !== null);
  const present = envelopeKeysOf(reply);
  const pathsIn = (value: unknown, depth: number): string[][] =>
    isJsonObject(value) && depth > 0
      ? Object.keys(value)
          .filter((key) => !isId(key))
          .flatMap((key) => [[key], ...pathsIn(value[key], depth - 1).map((it) => [key, ...it])])
      : [];
  // How much of the type's own top level is not there.
  const faultsUnder = (keys: string[]): number => {
    const faults = values.map((whole) => {
      const { value } = opened(types, reply.type, keys, whole);
      if (value === undefined || (value === null && keys !== present)) return Infinity;
      const issues = issuesOf(types, reply.type, value, "toClient").filter(({ steps }) => steps.length < 2);
      if (issues.some(({ kind, steps }) => kind === "misfit" && steps.length === 0)) return Infinity;
      const isForeign =
        isJsonObject(value) &&
        isTelling(value) &&
        issues.filter(({ kind }) => kind === "unknownKey").length === Object.keys(value).length;
      return isForeign ? Infinity : issues.filter(({ kind }) => kind === "missing").length;
    });
    return Math.max(0, ...faults);
  };
  const now = faultsUnder(present);
  if (now === 0) return undefined;
  const [best] = [[], ...pathsIn(values[0], 2)]
    .map((keys) => ({ keys, faults: faultsUnder(keys) }))
    .sort((left, right) =>
      left.faults === right.faults ? left.keys.length - right.keys.length : left.faults < right.faults ? -1 : 1,
    );
  return best!.faults * 2 < now ? best!.keys : undefined;
}

export function setEnvelope(correction: Correction, { handle }: Route, keys: string[]): void {
  correction.override(handle!.key, { envelope: keys.length > 1 ? keys : (keys[0] ?? false) });
}

/** What stands beside the value is wanted too, so the envelope becomes a part of the reply. The next round widens it. */
export function unwrapEnvelope(correction: Correction, route: Route, reply: ValueReply): void {
  const inner = new Widener(correction, "config").widen(reply.type, [], "");
  const around = (text: string, key: string): string =>
    key === ONLY_KEY ? `Record<string, ${text}>` : `{ ${propertyName(key)}: ${text} }`;
  correction.override(route.handle!.key, { envelope: false, reply: envelopeKeysOf(reply).reduceRight(around, inner) });
}

/** The override names one type for the whole body or query, which takes in the single keys that have to change. */
export function correctRequest(
  correction: Correction,
  slot: Slot & { kind: "request" },
  found: readonly ValueObservation[],
): void {
  const { route, place } = slot;
  if (place === "file") return;
  const { types } = correction.ground.judge;
  const whole = wholeParameterOf(route, place);
  const parameterOf = (it: ValueObservation): typeof whole => (it.slot as typeof slot).parameter;
  const keyed = [...new Set(found.map(parameterOf))].filter((it) => it !== whole && it?.key !== undefined);
  const members = keyed.map((it) => ({
    key: it!.key!,
    type: it!.type,
    optional: it!.optional,
    location: route.location,
  }));
  const loose = types.add({ ...NO_CLASS, id: `${place} of ${route.handle!.key}`, members });
  const looseIssues = found.flatMap((it): Issue[] => {
    const parameter = parameterOf(it);
    if (parameter === undefined) return [it.issue];
    return keyed.includes(parameter) ? [{ ...it.issue, steps: [keyStep(parameter.key!), ...it.issue.steps] }] : [];
  });
  const wholeIssues = found.filter((it) => whole && parameterOf(it) === whole).map(({ issue }) => issue);

  const set = correction.overrideAt(route.handle!.key)[place];
  const method = set === undefined ? addressOf(correction, route) : undefined;
  const widener = new Widener(correction, method ? "file" : "config");
  const name = stemOf(correction, route) + wordOf(place);
  const parts = [
    ...(whole ? [widener.widen(whole.type, wholeIssues, name)] : []),
    ...(looseIssues.length > 0 ? [widener.widen(loose, looseIssues, name)] : []),
  ];
  if (parts.length === 0) return;
  const text = parts.length === 1 ? parts[0]! : parts.map((part) => `(${part})`).join(" & ");
  const isOptional = (whole ? whole.optional : keyed.every((it) => it!.optional)) || wholeIssues.some(isAbsence);
  if (!method) return correction.override(route.handle!.key, { [place]: isOptional ? `${text} | undefined` : text });
  const at = { ...method, parameter: whole?.name ?? place };
  if (!whole) correction.edits.push({ kind: "addParameter", at: method, text: `${place}?: ${text}` });
  else
    correction.edits.push(
      { kind: "setType", at, text },
      ...(isOptional ? [{ kind: "makeOptional", at } as const] : []),
    );
}

/** Adds a method to the contract in the learned file. */
export function learnRoute(correction: Correction, found: readonly RouteObservation[]): void {
  const { judge, file } = correction.ground;
  const { method } = found[0]!;
  const { path, keys } = withNumberedIds(withinPrefix(correction, found[0]!.path));
  const learned = judge.client.model.apis.find(({ location }) => judge.isLearned(location));
  const isTaken = judge.client.model.apis.some(({ id }) => id === "Server");
  const api = learned?.name ?? (isTaken ? "Learned" : "Server");
  const owner = (learned?.routes[0] && addressOf(correction, learned.routes[0])?.owner) ?? `${api}Api`;
  const words = path.split("/").map((segment) => (segment.startsWith(":") ? `By${wordOf(segment)}` : wordOf(segment)));
  const stem = correction.freeName(api + wordOf(method) + words.join(""));
  let name = stem.slice(api.length).replace(/^./, (letter) => letter.toLowerCase());
  while (file.slotAt({ owner, member: name })) name += "Too";

  const objectOf = (pairs: Pair[]): object | undefined =>
    pairs.length === 0
      ? undefined
      : Object.fromEntries([...textsByName(pairs)].map(([key, texts]) => [key, texts.length > 1 ? texts : texts[0]]));
  const parameterOf = (role: string, values: unknown[]): string[] => {
    if (!values.some(isTelling)) return [];
    return [`${role}${values.includes(undefined) ? "?" : ""}: ${learnType(correction, values, stem + wordOf(role))}`];
  };
  const requests = method === "GET" ? [] : found.map(({ exchange }) => exchange.request);
  const bodies = requests.map((it) =>
    it.kind === "form" ? objectOf(it.fields) : it.kind === "json" ? valueOfBody(it) : undefined,
  );
  const files = new Set(requests.flatMap((it) => (it.kind === "form" ? it.files.map(({ field }) => field) : [])));
  const parameters = [
    ...keys.map((key) => `${key}: string`),
    ...(requests.some(({ kind }) => kind === "bytes") ? ["body: Blob"] : parameterOf("body", bodies)),
    ...parameterOf(
      "query",
      found.map(({ exchange }) => objectOf(withoutCacheBusters(exchange.query))),
    ),
    ...[...files].filter(isIdentifier).map((field) => `${field}?: Blob`),
  ];
  parameters.sort((left, right) => Number(left.includes("?:")) - Number(right.includes("?:")));
  const replies = found.map(({ reply }) => reply ?? null);
  const reply = found.every((it) => it.exchange.reply.kind === "none")
    ? "void"
    : learnType(correction, replies, `${stem}Reply`);
  const lines = [`/** @${method.toLowerCase()} ${path} */`, `${name}(${parameters.join(", ")}): ${reply};`];
  correction.edits.unshift({ kind: "addMember", owner, lines, heading: "/** @ExportCSharp */\n" });
  if (judge.client.options.api?.envelope) correction.override(owner, { envelope: false });
}

/** The global prefix stands before a contract's routes too. */
function withinPrefix(correction: Correction, path: string): string {
  const { globalPrefix = "", globalPrefixExclude = [] } = correction.ground.judge.client.options.api ?? {};
  const prefix = `/${globalPrefix}`.replace(/\/+/g, "/").replace(/\/$/, "");
  if (`${path}/`.startsWith(`${prefix}/`)) return path.slice(prefix.length) || "/";
  correction.settings.api = { globalPrefixExclude: [...globalPrefixExclude, path] };
  return path;
}
