import type { ts } from "ts-morph";
import { typeArgumentsOf } from "../../compiler/types";
import { callClosure } from "../../flow/calls";
import { conditionsSince } from "../../flow/conditions";
import type { Flow } from "../../flow/flow";
import { memberOf, newList } from "../../flow/members";
import {
  constant,
  flattened,
  heldIn,
  isNullish,
  method,
  optionsOf,
  textOf,
  UNDEFINED,
  UNKNOWN,
} from "../../flow/values";
import type { Call, Closure, Instance, Tracked, Value } from "../../flow/values";
import { Exchange } from "../../http/exchange";
import { REPLY, REQUEST } from "../../http/losses";
import { headerReader, requestOf, responseOf } from "../../http/node-http";
import { mayBeAnswer } from "../../http/other-replies";
import { isLogged, RequestPart } from "../../http/request-part";
import { isAnyOrUnknown } from "../../http/shapes";
import { JSON_TYPE } from "../../http/statuses";
import { metadataKeyOf } from "./applying";

/* What NestJS hands to the user's code during a request. */

const UPLOAD_MEMBERS = ["file", "files", "parts", "saveRequestFiles"];
/** In characters. What makes an operator of rxjs takes no arguments, and is short. */
const SHORT_FUNCTION = 1000;

/** What the decorators of a route's method and of its classes have set, the child first. */
export interface RouteMetadata {
  method: Instance[];
  classes: Instance[];
}

/** The run of one guard, interceptor, decorator or method. */
export class Passage {
  readonly exchange: Exchange;
  readonly request: Tracked;
  readonly response: Tracked;
  /** The keys of the metadata that it has asked for. */
  readonly asked = new Set<string>();
  /** The parts of the request that it takes whole, or under a key that is no constant. */
  readonly takenWhole = new Set<object>();
  /** The keys that it reads under no condition. */
  readonly alwaysRead = new Set<string>();
  /** The instances that were made for this request, and hold it. */
  readonly scoped = new Set<Instance["members"]>();
  /** It is given the response, so the helpers that build its reply count too. */
  writesReply = false;
  /** What it reads from the body under a condition does not count. */
  passesOverBody = false;
  takesUpload = false;
  /** It names a download, or a content type other than JSON. */
  namesFile = false;

  /** Without `metadata`, the route is not known. */
  constructor(
    readonly flow: Flow,
    node: ts.Node,
    private readonly metadata?: RouteMetadata,
  ) {
    // The exchange only names its node as a place.
    const exchange = (this.exchange = new Exchange(flow, node as Call["node"]));
    const { follows } = exchange.phase;
    exchange.phase.follows = (closure, args) =>
      this.mayMatter(closure) || (!this.isBeside(closure, args) && follows(closure, args));
    this.response = responseOf(exchange, { declaredBy: (type) => declaredBodyOf(flow.code.checker, type) });
    const request = requestOf(exchange, (key) => this.memberOfRequest(key));
    this.request = { ...request, get: (key) => this.watched(request.get!(key)) };
  }

  /** Gives the result of `callee`. Code that many routes share may take a part of the request whole, as to log it. */
  run(callee: Value, args: Value[], isShared: boolean): Value {
    const { flow, exchange } = this;
    let result = UNKNOWN;
    const [shared, own] = isShared ? [[callee], []] : [[], [callee]];
    exchange.run(shared, own, () => {
      result = callee.kind === "function" ? callClosure(flow, callee, args) : exchange.call(callee, args);
      if (isShared) this.checkSenders();
      const labels = optionsOf(exchange.contentType.value).filter((it) => !isNullish(it));
      this.namesFile = labels.some((label) => !JSON_TYPE.test(textOf(label) ?? ""));
    });
    this.loseAnswers();
    return result;
  }

  /** An `ExecutionContext`. */
  get context(): Value {
    const { flow, request, response, exchange, metadata } = this;
    const args = [request, response, exchange.next];
    const targetOf = (layers: Instance[] | undefined): Value =>
      layers ? { kind: "tracked", subject: new Target(layers, this) } : UNKNOWN;
    const methods: Record<string, (call: Call) => Value> = {
      switchToHttp: () => context,
      getRequest: () => request,
      getResponse: () => response,
      getNext: () => exchange.next,
      getArgs: () => newList(flow, args),
      getArgByIndex: ({ args: [index] }) => (index?.kind === "constant" && args[Number(index.value)]) || UNKNOWN,
      getType: () => constant("http"),
      getHandler: () => targetOf(metadata?.method),
      getClass: () => targetOf(metadata?.classes),
    };
    const get = (key = ""): Value => (Object.hasOwn(methods, key) ? method(methods[key]!) : UNKNOWN);
    const context: Value = { kind: "tracked", subject: this, stakes: [REQUEST], get };
    return context;
  }

  private memberOfRequest(key: string): Value | undefined {
    if (key === "get" || key === "header") return headerReader(this.exchange);
    this.takesUpload ||= UPLOAD_MEMBERS.includes(key);
    return key === "res" ? this.response : undefined;
  }

  private mayMatter({ node, self }: Closure): boolean {
    if (self?.kind === "object" && this.scoped.has(self.members)) return true;
    return this.exchange.isShared && node.end - node.getStart() < SHORT_FUNCTION && node.getText().includes("pipe(");
  }

  /** Most calls are the game's own logic, which is given nothing of the request. */
  private isBeside({ scope, self }: Closure, args: readonly Value[]): boolean {
    const { start } = this.exchange.phase;
    if (this.writesReply || scope.born >= start) return false;
    if (args.length > 0 && args.every(({ kind }) => kind === "constant")) return false;
    const held = heldIn(self ? [self, ...args] : args, start);
    const { body, params } = this.exchange;
    const passesOver = this.passesOverBody && !this.isUnconditional;
    const matters = ({ subject, isDetail }: Tracked): boolean =>
      !passesOver || !(isDetail === true || subject === body || subject === params);
    return !held.some((it) => it.kind === "function" || (it.kind === "tracked" && matters(it)));
  }

  private get isUnconditional(): boolean {
    return conditionsSince(this.flow.condition).every(({ isPassed }) => isPassed);
  }

  private watched(part: Value): Value {
    if (part.kind !== "tracked" || !(part.subject instanceof RequestPart)) return part;
    const get = (key: string | undefined): Value => {
      if (key === undefined) this.takenWhole.add(part.subject);
      else if (this.isUnconditional) this.alwaysRead.add(key);
      return part.get!(key);
    };
    const passedTo = (call: Call, key?: string): void => {
      if (!isLogged(call.node)) this.takenWhole.add(part.subject);
      part.passedTo?.(call, key);
    };
    return { ...part, get, passedTo };
  }

  /** Middleware may put a function in the place of `json`, to log the reply or to wrap it. */
  private checkSenders(): void {
    const { flow, exchange, response } = this;
    for (const sender of ["json", "send"].map((key) => memberOf(flow, response, key))) {
      if (sender.kind !== "function") continue;
      const reply: Value = { kind: "tracked", subject: sender };
      const isReply = (it: Value): boolean => it.kind === "tracked" && it.subject === sender;
      const sent = exchange.sentBy(() => callClosure(flow, { self: response, ...sender }, [reply]));
      if (sent.some(({ outcome, value }) => outcome === "success" && value && !optionsOf(value).every(isReply)))
        exchange.lose({ reason: "middleware sends another reply in its place", node: sender.node, stakes: [REPLY] });
    }
  }

  private loseAnswers(): void {
    const answers = this.exchange.otherSent.filter((it) => mayBeAnswer(this.flow.code, it, false));
    for (const { node } of answers)
      this.exchange.lose({ reason: "code before its method may answer instead", node, stakes: [REPLY] });
  }
}

/** What `getHandler()` or `getClass()` gives. */
class Target {
  constructor(
    readonly layers: Instance[],
    readonly passage: Passage,
  ) {}
}

/** A `Reflector`, which tells shared code what the decorators of the route at hand say. */
export function reflectorOf(flow: Flow): Value {
  const get = (name: string | undefined): Value =>
    method(({ args: [key, ...targets] }) =>
      key && (name === "get" || name === "getAllAndOverride") ? metadataOf(flow, key, flattened(targets)) : UNKNOWN,
    );
  return { kind: "tracked", subject: reflectorOf, isDetail: true, get };
}

function metadataOf(flow: Flow, key: Value, given: readonly Value[]): Value {
  const name = metadataKeyOf(flow, key);
  const targets = given.flatMap((it) => (it.kind === "tracked" && it.subject instanceof Target ? [it.subject] : []));
  if (name === undefined || key.kind === "library" || targets.length < given.length) return UNKNOWN;
  for (const { passage } of targets) passage.asked.add(name);
  const layers = targets.flatMap((target) => target.layers);
  const found = layers.map(({ members }) => members.get(name)?.value).find((it) => !isNullish(it));
  // A key that has no constant of the user's may be one that a package sets.
  const isOwnKey = key.declaration !== undefined && layers.every(({ others }) => others.length === 0);
  return found ?? (isOwnKey ? UNDEFINED : UNKNOWN);
}

/** The `T` of Express's `Response<T>`. */
function declaredBodyOf(checker: ts.TypeChecker, response: ts.Type): ts.Type | undefined {
  const [body] = response.getProperty("json") ? typeArgumentsOf(checker, response) : [];
  return body && !isAnyOrUnknown(body) ? body : undefined;
}
