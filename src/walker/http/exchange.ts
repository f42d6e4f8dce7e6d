import { ts } from "ts-morph";
import { Budget } from "../flow/budget";
import { invoke, parametersOf } from "../flow/calls";
import { recovered } from "../flow/classes";
import { isOnError, type Condition } from "../flow/conditions";
import type { Change, Flow, Phase } from "../flow/flow";
import { lose, type Loss, type Lost } from "../flow/losses";
import type { Cell } from "../flow/scope";
import {
  constant,
  flattened,
  heldIn,
  method,
  optionsOf,
  sourcesOf,
  textOf,
  trackedIn,
  UNDEFINED,
} from "../flow/values";
import type { Call, Closure, Library, Unknown, Value } from "../flow/values";
import type { Answer } from "./answers";
import { deletesKey } from "./changed-keys";
import { isInPackage, isOfNoConsequence } from "./harmless";
import { REPLY, REQUEST } from "./losses";
import { RequestPart, type WrittenType } from "./request-part";
import { hasNoBody, isSuccess, JSON_TYPE, SUCCESS_NAMES } from "./statuses";
import { typeOfValue } from "./value-types";

/* One request on its way through the handlers of a route: what they read from it, and what they send. */

const MAX_TRACKED_STEPS = 100_000;
/** In characters. Helpers that wrap a reply are this short, and the game's logic mostly is not. */
const SHORT_FUNCTION = 400;

/**
 * `json` is always sent as JSON. `any` is text, bytes or JSON, by its type. `headers` is a harmless call, which sends
 * no body.
 */
export type SentKind = "json" | "any" | "text" | "none" | "file" | "headers" | "unknown";

export interface Sent {
  kind: SentKind;
  value?: Value;
  node: ts.Node;
  /** `maybe` when the status is no constant. */
  outcome: "success" | "maybe" | "failure";
  status?: Value;
  condition?: Condition;
  /** The content type says that it is JSON, whatever it was before. */
  isLabelledJson?: boolean;
  /** The handler has passed the request on before, so a later one has answered it. */
  isAfterNext?: boolean;
  isPiece?: true;
  /** By middleware that many routes share. */
  isShared?: boolean;
}

export interface Upload {
  /** Undefined when nothing names the field. */
  key?: string;
  isList: boolean;
  /** The server takes it under any name. */
  takesAnyKey?: true;
}

export class Exchange {
  readonly body = new RequestPart(this);
  readonly query = new RequestPart(this);
  readonly params = new RequestPart(this);
  readonly headers = new RequestPart(this);
  readonly uploads: Upload[] = [];
  encoding: "json" | "form" | "raw" = "json";
  /** By the last of the route's handlers that sends anything. */
  sent: Sent[] = [];
  /** By the middleware before that handler, and by code that edition 1 does not count. */
  otherSent: Sent[] = [];
  /** The keys that are set or deleted on the way. */
  changes: Change[] = [];
  /** From a schema, which the server holds the reply to. */
  enforcedReply?: WrittenType;
  /** From type arguments. */
  declaredReplies: WrittenType[] = [];
  /** What the route answered, before middleware replaced it. */
  replacedAnswer?: Answer;
  /** The body parsers that stand before the route, such as `json`. */
  readonly parsers = new Set<string>();
  /** What replaces the reply in a way that is not followed: "onSend hook". */
  rewrittenBy?: string;
  /** Where the reply becomes a stream that has no end. */
  endlessAt?: ts.Node;
  /** The route's handlers send nothing, and leave the request to a later route. */
  onlyPassesOn = false;
  /** Middleware that many routes share is being followed, and no handler of the route's own. */
  isShared = false;
  readonly status: Cell;
  readonly contentType: Cell;
  readonly phase: Phase;
  private hasPassedOn = false;
  /** Unlike `hasPassedOn`, it holds for the current branch. */
  private readonly isAfterNext: Cell;
  private readonly excused = new Set<Loss>();
  private readonly excuses: ((loss: Loss) => boolean)[] = [];

  constructor(
    readonly flow: Flow,
    readonly node: Call["node"],
  ) {
    const start = flow.journal.tick();
    this.status = flow.journal.cell<Value>(constant(200));
    this.contentType = flow.journal.cell(UNDEFINED);
    this.isAfterNext = flow.journal.cell<Value>(constant(false));
    // A body or a query takes any keys then, but each header needs its name.
    this.headers.value.keyStakes = [REQUEST];
    this.phase = {
      start,
      follows: (closure, args) => this.follows(closure, args),
      budget: new Budget(MAX_TRACKED_STEPS),
      stakes: [REQUEST, REPLY],
      losses: [],
      entered: new Set(),
      onChange: (change) => this.changes.push(change),
    };
  }

  get parts(): Map<string, RequestPart> {
    const { body, query, params, headers } = this;
    return new Map(Object.entries({ body, query, params, headers }));
  }

  /** Records a loss for this request, also once its handlers have run. */
  lose(lost: Lost): Unknown {
    return this.flow.within(this.phase, () => lose(this.flow, lost));
  }

  /** For `reportLosses`. What happens once an error is on its way is no part of the client's types. */
  get losses(): readonly Loss[] {
    const isExcused = (loss: Loss): boolean => this.excused.has(loss) || this.excuses.some((test) => test(loss));
    return this.phase.losses.filter((loss) => !isExcused(loss) && !isOnError(loss.condition));
  }

  /** For the losses that another warning tells of, or that cannot make the result wrong. */
  excuse(isExcused: (loss: Loss) => boolean): void {
    this.excuses.push(isExcused);
  }

  readonly next: Value = method(({ args }) => {
    if (args.length === 0) this.hasPassedOn = true;
    if (args.length === 0) this.flow.journal.write(this.isAfterNext, constant(true));
    return { kind: "tracked", subject: this };
  });

  /** `step` calls one handler. What the request changes in the server's own state is taken back. */
  run(shared: readonly Value[], own: readonly Value[], step: (handler: Value) => void): void {
    this.aside(() => {
      this.isShared = true;
      for (const handler of this.handlersIn(shared)) this.take(handler, false, step);
      this.isShared = false;
      this.handlersIn(own).forEach((handler, index, all) => this.take(handler, index === all.length - 1, step));
    });
    const successes = this.sent.filter(({ outcome }) => outcome !== "failure");
    if (successes.every(({ isPiece }) => isPiece)) this.endlessAt ??= successes[0]?.node;
    this.onlyPassesOn = this.sent.length === 0 && this.hasPassedOn;
    for (const { unread = [] } of [...this.parts.values()].flatMap(({ schemas }) => schemas))
      for (const lost of unread) this.lose({ ...lost, stakes: [REQUEST] });
  }

  private take(handler: Value, isLast: boolean, step: (handler: Value) => void): void {
    const { losses } = this.phase;
    const known = losses.length;
    this.hasPassedOn = false;
    this.status.value = constant(200);
    this.isAfterNext.value = constant(false);
    const sent = this.sentBy(() => step(handler));
    const turn = { isLast, isShared: this.isShared, sent, headers: this.headers };
    for (const loss of losses.slice(known)) if (isOfNoConsequence(this.flow, loss, turn)) this.excused.add(loss);
    if (this.isShared) this.headers.passedOver.clear();

    const hasAnswered = sent.some(({ outcome }) => outcome !== "failure") || !this.hasPassedOn;
    if (this.isShared) this.otherSent.push(...sent);
    else if (hasAnswered) {
      this.otherSent.push(...this.sent);
      this.sent = sent;
    }
  }

  /** Follows more of this request's code, and takes back what that changes. */
  aside(work: () => void): void {
    this.flow.journal.aside(() => this.flow.within(this.phase, work));
  }

  /** Gives what `work` sends, which is then no part of `sent`. */
  sentBy(work: () => void): Sent[] {
    const outer = this.sent;
    this.sent = [];
    work();
    const { sent } = this;
    this.sent = outer;
    return sent;
  }

  /** A package's wrapper, such as `asyncHandler(create)`, stands for the functions that it is given. */
  private handlersIn(values: readonly Value[]): Value[] {
    return flattened(values).flatMap((value) => {
      const handler = recovered(this.flow, value);
      const args =
        handler.kind === "library" ? handler.steps.at(-1)!.args : handler.kind === "unknown" ? handler.args : [];
      const isWrapper = args?.[0]?.kind === "function" || (handler.kind === "library" && isHandlerList(handler));
      // It may change what they send, or read more.
      const unseen = isWrapper && handler.kind === "unknown" ? handler.loss : undefined;
      if (unseen && !this.isShared) this.lose({ ...unseen, stakes: [REQUEST, REPLY] });
      if (unseen?.call && isInPackage(this.flow, unseen.call)) this.excuse(({ call }) => call === unseen.call);
      return isWrapper ? this.handlersIn(args ?? []) : [handler];
    });
  }

  call(handler: Value, args: Value[]): Value {
    return invoke(this.flow, { node: this.node, callee: handler, args });
  }

  private follows({ node, scope, self }: Closure, args: readonly Value[]): ReturnType<Phase["follows"]> {
    if (scope.born >= this.phase.start || trackedIn(args).some(({ value }) => !value.isDetail)) return true;
    const isShort = node.end - node.getStart() < SHORT_FUNCTION;
    const mayWrap = isShort && parametersOf(node).length > 0 && !ts.isConstructorDeclaration(node);
    if (mayWrap || args.some(({ kind }) => kind === "function")) return true;
    // An object may hold the request or the response, as a context does. Edition 1 only warns of what is found there.
    const holders = self ? [self, ...args] : args;
    const isHeld = heldIn(holders, this.phase.start).some(
      (it) => it.kind === "tracked" && it.stakes?.some(isOfRequest),
    );
    if (isHeld) return this.flow.isExact || "incidentally";
    return deletesKey(this.flow.code, node) && "incidentally";
  }

  setStatus(status: Value | undefined): void {
    if (status) this.flow.journal.write(this.status, status);
  }

  /** Takes a name and a value, or an object of headers. */
  setHeaders([first, second]: readonly Value[]): void {
    const members = first?.kind === "object" ? [...first.members] : [];
    const pairs = members.map(([name, { value }]): [string | undefined, Value | undefined] => [name, value]);
    for (const [name, value] of first?.kind === "object" ? pairs : [[textOf(first), second] as const]) {
      if (name?.toLowerCase() === "content-type" && value) this.setContentType(value);
      if (name?.toLowerCase() === "content-disposition") this.flow.journal.write(this.contentType, constant("file"));
    }
  }

  private setContentType(value: Value): void {
    this.flow.journal.write(this.contentType, value);
    const isEvents = textOf(value)?.startsWith("text/event-stream") && !this.isShared;
    if (isEvents) this.endlessAt ??= value.source?.node ?? this.node;
  }

  send(kind: SentKind, value: Value | undefined, node: ts.Node, status = this.status.value): Sent {
    const sent = this.sending(kind, value, node, status);
    const isCounted = this.flow.isExact || this.flow.incidental === undefined;
    (isCounted ? this.sent : this.otherSent).push(sent);
    return sent;
  }

  /** A piece of the body, after which the reply goes on. */
  write(node: ts.Node): void {
    this.sent.push({ ...this.sending("file", undefined, node), isPiece: true });
  }

  /** For a call that may send anything. */
  sendUnseen(reason: string, node: ts.Node, call?: Call): void {
    const sent = this.send("unknown", undefined, node);
    if (sent.outcome !== "failure") this.lose({ reason, node, call, stakes: [REPLY] });
  }

  /** The client follows it to a reply of any kind, so it counts only when nothing else is sent. */
  redirect(node: ts.Node): void {
    this.sent.push({ kind: "file", node, outcome: "maybe" });
  }

  sending(kind: SentKind, value: Value | undefined, node: ts.Node, status = this.status.value): Sent {
    const codes = optionsOf(status).map((option) => this.codeOf(option));
    const { condition } = this.flow;
    const isAfterNext = this.isAfterNext.value.kind === "constant" && this.isAfterNext.value.value === true;
    const sent = {
      node,
      outcome: this.outcomeOf(codes, node),
      status,
      condition,
      isAfterNext,
      isShared: this.isShared,
    };
    if (codes.every(hasNoBody)) return { ...sent, kind: "none" };
    const labels = optionsOf(this.contentType.value).filter((it) => it.kind !== "constant" || it.value !== undefined);
    const isLabelledJson = labels.some((label) => JSON_TYPE.test(textOf(label) ?? ""));
    if (kind === "any" && labels.length > 0 && !isLabelledJson) return { ...sent, kind: "file" };
    return { ...sent, kind, value, isLabelledJson };
  }

  private outcomeOf(codes: readonly unknown[], node: ts.Node): Sent["outcome"] {
    const { incidental, stack } = this.flow;
    if (incidental && ts.isThrowStatement(incidental)) return "failure";
    if (codes.some(isSuccess)) return "success";
    const isInCatch = [node, ...stack.map((it) => it.node)].some((it) => ts.findAncestor(it, ts.isCatchClause));
    return codes.includes(undefined) && !isInCatch ? "maybe" : "failure";
  }

  /** `StatusCodes.CREATED` is known by its name where its package is not installed. */
  private codeOf(status: Value): unknown {
    if (status.kind === "constant") return status.value ?? 200;
    const named = sourcesOf(status).findLast(ts.isPropertyAccessExpression)?.name.text ?? "";
    const type = typeOfValue(this.flow.code, status);
    return type.isNumberLiteral() ? type.value : SUCCESS_NAMES.get(named);
  }
}

function isOfRequest(stake: string): boolean {
  return stake === REQUEST || stake === REPLY;
}

function isHandlerList({ steps }: Library): boolean {
  return steps.at(-1)!.name === "createHandlers";
}
