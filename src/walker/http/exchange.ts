import type { ts } from "ts-morph";
import { Budget } from "../flow/budget";
import { invoke } from "../flow/calls";
import { recovered } from "../flow/classes";
import { isOnError } from "../flow/conditions";
import type { Flow, KeyChange, Phase } from "../flow/flow";
import { lose, type Loss, type Lost } from "../flow/losses";
import type { Cell } from "../flow/scope";
import { constant, flattened, method, optionsOf, textOf, UNDEFINED } from "../flow/values";
import type { Call, Library, Unknown, Value } from "../flow/values";
import type { Answer } from "./answers";
import { isInPackage, isOfNoConsequence } from "./excuses";
import { followsInRequest } from "./following";
import { REPLY, REQUEST } from "./losses";
import { RequestPart, type WrittenType } from "./request-part";
import { codesOf, outcomeOf, type Sent, type SentKind } from "./sent";
import { hasNoBody, JSON_TYPE } from "./statuses";

/* One request on its way through the handlers of a route: what they read from it, and what they send. */

const MAX_TRACKED_STEPS = 100_000;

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
  changes: KeyChange[] = [];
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
      follows: (closure, args) => followsInRequest(flow, start, closure, args),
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
    const isExcused = (loss: Loss): boolean => this.excuses.some((test) => test(loss));
    return this.phase.losses.filter((loss) => !isExcused(loss) && !isOnError(loss.condition));
  }

  /** For the losses that another warning tells of, or that cannot make the result wrong. */
  excuse(isExcused: (loss: Loss) => boolean): void {
    this.excuses.push(isExcused);
  }

  readonly next: Value = method(({ args }) => {
    if (args.length === 0) {
      this.hasPassedOn = true;
      this.flow.journal.write(this.isAfterNext, constant(true));
    }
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
    const successes = this.sent.filter(({ outcome, kind }) => outcome !== "failure" && kind !== "headers");
    if (successes.every(({ isPiece }) => isPiece)) this.endlessAt ??= successes[0]?.node;
    this.onlyPassesOn = this.sent.length === 0 && this.hasPassedOn;
    for (const [name, { schemas }] of this.parts) {
      const part = name === "body" || name === "query" ? name : "header";
      for (const lost of schemas.flatMap(({ unread = [] }) => unread)) this.lose({ ...lost, stakes: [REQUEST], part });
    }
  }

  private take(handler: Value, isLast: boolean, step: (handler: Value) => void): void {
    const { losses } = this.phase;
    const known = losses.length;
    this.hasPassedOn = false;
    this.status.value = constant(200);
    this.isAfterNext.value = constant(false);
    const sent = this.sentBy(() => step(handler));
    const turn = { isLast, isShared: this.isShared, sent, headers: this.headers };
    const harmless = new Set(losses.slice(known).filter((loss) => isOfNoConsequence(this.flow, loss, turn)));
    this.excuse((loss) => harmless.has(loss));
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
      if (!isWrapper) return [handler];
      // A wrapper of the user's own may read more, or change what they send.
      const unseen = handler.kind === "unknown" ? handler.loss : undefined;
      if (unseen && !isInPackage(this.flow, { callee: handler })) this.lose({ ...unseen, stakes: [REQUEST, REPLY] });
      return this.handlersIn(args ?? []);
    });
  }

  call(handler: Value, args: Value[]): Value {
    return invoke(this.flow, { node: this.node, callee: handler, args });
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
    const codes = codesOf(this.flow.code, status);
    const { condition } = this.flow;
    const isAfterNext = this.isAfterNext.value.kind === "constant" && this.isAfterNext.value.value === true;
    const sent = {
      node,
      outcome: outcomeOf(this.flow, codes, node),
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
}

function isHandlerList({ steps }: Library): boolean {
  return steps.at(-1)!.name === "createHandlers";
}
