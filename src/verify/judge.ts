import { envelopeKeysOf, formatPath, type HttpMethod, type Route } from "../model/api";
import type { Model, ObjectDeclaration, SourceLocation } from "../model/declarations";
import { CATALOGUE, type Diagnostic } from "../model/diagnostics";
import type { WalkOptions } from "../model/options";
import { Channels } from "./channels";
import { judgeMessage } from "./messages";
import { travelOf, type Observation, type ValueObservation, type Verdict } from "./observations";
import { isFileName, withoutIdSegments } from "./paths";
import { loses, throws, type Issue } from "./reading/issues";
import { Unreadable } from "./reading/json";
import { Types } from "./reading/types";
import { isPage, judgeReply, valueOfBody } from "./replies";
import { judgeRequest } from "./requests";
import { exportedPrefixesOf, labelOf, Routes } from "./routes";
import type { HttpExchange, SocketMessage } from "./traffic";

/** A model with handles, and what it was read with. */
export interface Client {
  model: Model;
  options: WalkOptions;
  diagnostics: readonly Diagnostic[];
}

export type Sample = HttpExchange | SocketMessage;

const CALLS: string[] = ["GET", "POST", "PUT", "PATCH", "DELETE"] satisfies HttpMethod[];

/** Says what the generated C# would make of one call or message. It remembers nothing. */
export class Judge {
  readonly types: Types;
  readonly routes: Routes;
  readonly channels: Channels;
  private readonly prefixes: RegExp[];
  private readonly untypedRoutes: Set<Route>;

  constructor(readonly client: Client) {
    const { model, diagnostics } = client;
    this.types = new Types(model);
    this.routes = new Routes(model);
    this.channels = new Channels(model);
    this.prefixes = model.apis.filter(({ location }) => !this.isLearned(location)).flatMap(exportedPrefixesOf);
    // A warning names its route without the global prefix.
    const untyped = diagnostics.filter(({ code }) => code === CATALOGUE.replyUntyped.code);
    const isNamedBy = (route: Route, [method, path]: string[]): boolean =>
      route.method === method && labelOf(route).endsWith(path ?? "");
    this.untypedRoutes = new Set(
      this.routes.all.filter((route) => untyped.some(({ subject = "" }) => isNamedBy(route, subject.split(" ")))),
    );
  }

  judge(sample: Sample): Verdict {
    const verdict =
      sample.kind === "http"
        ? this.judgeExchange(sample)
        : judgeMessage(this.types, this.channels.match(sample), sample);
    return { ...verdict, observations: verdict.observations.filter((it) => this.matters(it, verdict.observations)) };
  }

  isLearned({ file }: SourceLocation): boolean {
    return file === this.client.options.learned?.replace(/^\.\//, "");
  }

  /** Whether the team means the client to have what is at this path. */
  isExported(path: string): boolean {
    const { all, servers } = this.client.options;
    return Boolean(all || servers) || this.prefixes.length === 0 || this.prefixes.some((prefix) => prefix.test(path));
  }

  isSocketExported(path: string): boolean {
    const { all, servers } = this.client.options;
    const isDeclared = ({ location }: { location: SourceLocation }): boolean => !this.isLearned(location);
    return Boolean(all || servers) || !this.channels.all.some(isDeclared) || this.prefixes.some((it) => it.test(path));
  }

  /**
   * A client that always sends a key is no worse for a server that does without it. But another key may have taken its
   * place, and what was learned may widen.
   */
  private matters(observation: Observation, all: readonly Observation[]): boolean {
    if (observation.kind !== "value" || observation.issue.kind !== "missing") return true;
    const { slot, issue } = observation;
    if (travelOf(slot) === "toClient") return true;
    const last = issue.steps.at(-1);
    if (last?.kind === "member")
      return this.isLearned(last.owner.location) || all.some((it) => addsKeyTo(last.owner, it));
    return slot.kind !== "message" && this.isLearned((slot.kind === "argument" ? slot.event : slot.route).location);
  }

  private judgeExchange(exchange: HttpExchange): Verdict {
    const { method, status, reply, request } = exchange;
    const routes = this.routesOf(exchange);
    const isSuccess = status >= 200 && status < 300;
    const isStatic = isPage(reply) || (isFileName(exchange.path) && reply.kind !== "json");
    if (!routes)
      return { observations: isSuccess && !isStatic && CALLS.includes(method) ? unknownRouteOf(exchange) : [] };
    const [first] = routes;
    if (!first || status >= 400) return { observations: [] };
    if (!isSuccess) return { seen: labelOf(first), observations: [] };
    if (isStatic && first.reply.kind !== "file" && !isText(first))
      return { observations: this.judgePage(first, exchange) };

    const readings = routes.map((route) => [
      ...judgeRequest(this.types, route, exchange),
      ...(reply.kind === "skipped" || this.dropsReply(route)
        ? []
        : judgeReply(this.types, route, reply, this.untypedRoutes.has(route))),
    ]);
    const costOf = (found: ValueObservation[]): number =>
      found.filter(({ issue }) => throws(issue) || loses(issue)).length;
    const [observations] = readings.sort((left, right) => costOf(left) - costOf(right));
    const isSkipped = request.kind === "skipped" || (reply.kind === "skipped" && first.reply.kind === "value");
    return { seen: labelOf(first), observations: observations!, isSkipped };
  }

  /** The game would get this page in place of JSON, unless a browser asked for it or the route fits every path. */
  private judgePage(route: Route, { path, headerNames, reply: body }: HttpExchange): ValueObservation[] {
    const { reply } = route;
    const isForBrowser = isFileName(path) || headerNames.includes("upgrade-insecure-requests");
    if (reply.kind !== "value" || !isPage(body) || isForBrowser || /^\/[:*][^/]*$/.test(formatPath(route.path)))
      return [];
    const takesText = reply.type.kind === "bytes" || this.types.kindsOf(reply.type).has("string");
    if (takesText && envelopeKeysOf(reply).length === 0) return [];
    const issue: Issue = { kind: "misfit", steps: [], value: new Unreadable("a page"), expected: reply.type };
    return [{ kind: "value", slot: { kind: "reply", route }, issue }];
  }

  /** A callable function's base URL holds the project and the region in the emulator. */
  routesOf({ method, path }: HttpExchange): Route[] | undefined {
    const routes = this.routes.match(method, path);
    if (routes || method !== "POST") return routes;
    const callables = this.routes.match(method, path.slice(path.lastIndexOf("/")));
    return callables?.[0]?.handle?.bodyKey === undefined ? undefined : callables;
  }

  /** Whoever writes `"reply": "void"` wants none. */
  private dropsReply({ reply, handle }: Route): boolean {
    return reply.kind === "none" && this.client.options.overrides?.[handle?.key ?? ""]?.reply !== undefined;
  }
}

function addsKeyTo(owner: ObjectDeclaration, observation: Observation): boolean {
  if (observation.kind !== "value" || observation.issue.kind !== "unknownKey") return false;
  const last = observation.issue.steps.at(-1);
  return travelOf(observation.slot) === "toServer" && last?.kind === "member" && last.owner === owner;
}

function isText({ reply }: Route): boolean {
  return reply.kind === "value" && reply.type.kind === "string";
}

/** Nothing for what only a browser would ask for. */
function unknownRouteOf(exchange: HttpExchange): Observation[] {
  const { method, path, reply } = exchange;
  const value = reply.kind === "skipped" ? undefined : valueOfBody(reply);
  const isUntypedJson = reply.kind === "text" && typeof value === "object" && !(value instanceof Unreadable);
  const isJson =
    reply.kind === "json" || isUntypedJson || (reply.kind === "skipped" && reply.mediaType.endsWith("json"));
  if (method === "GET" ? !isJson || /\.(?:json|map|webmanifest)$/i.test(path) : reply.kind === "bytes") return [];
  return [
    { kind: "route", method: method as HttpMethod, path: withoutIdSegments(path, value), exchange, reply: value },
  ];
}
