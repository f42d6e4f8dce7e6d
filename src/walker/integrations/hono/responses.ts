import { ts } from "ts-morph";
import { conditionsSince, mentions, type Condition } from "../../flow/conditions";
import {
  constant,
  isNullish,
  method,
  optionsOf,
  sourcesOf,
  UNKNOWN,
  type Tracked,
  type Value,
} from "../../flow/values";
import { answerOf } from "../../http/answers";
import type { Exchange } from "../../http/exchange";
import type { Sent, SentKind } from "../../http/sent";
import { calledName, isCallOf } from "../../values/functions";

/* The `Response` objects that Hono's handlers return, and that its middleware may replace. */

/** Gives the value that stands for the response. The second argument is a status, or an object that may have one. */
export function send(exchange: Exchange, kind: SentKind, [body, second, third]: Value[], node: ts.Node): Tracked {
  const member = (key: string): Value | undefined =>
    second?.kind === "object" ? second.members.get(key)?.value : undefined;
  const headers = member("headers") ?? third;
  const status = second?.kind === "object" ? member("status") : second;
  const isEmpty = kind === "any" && isNullish(body);
  // The headers are this reply's alone.
  let sent!: Sent;
  exchange.flow.journal.aside(() => {
    if (headers) exchange.setHeaders([headers]);
    sent = exchange.send(isEmpty ? "none" : kind, body, node, isNullish(status) ? undefined : status);
  });
  return { kind: "tracked", subject: sent, isDetail: true };
}

/** A reply that the context did not make is a `Response` of the platform's. */
export function readResult(exchange: Exchange, result: Value): void {
  for (const option of optionsOf(result)) {
    if (option.kind === "tracked" || isNullish(option)) continue;
    const made = sourcesOf(option).at(-1) ?? exchange.node;
    const args = option.kind === "unknown" ? (option.args ?? []) : [];
    const [body, options = constant(200)] = args;
    if (isCallOf(made, "Response", "json")) send(exchange, "json", [body ?? UNKNOWN, options], made);
    else if (ts.isNewExpression(made) && calledName(made) === "Response")
      send(exchange, "any", [body ?? constant(null), options], made);
    // A transaction gives what its callback has made, and a call that got the context is a loss already.
    else if (args.some(({ kind }) => kind === "function" || kind === "tracked") || exchange.isShared)
      exchange.send("unknown", undefined, made);
    else exchange.sendUnseen("it may return a Response that is made out of sight", made);
  }
}

interface Assigned {
  value: Value;
  condition?: Condition;
}

/** `c.res`: after `await next()` it holds the route's reply, and middleware may assign another. */
export class FinalResponse {
  private assigned: Assigned[] = [];
  private json: Value = UNKNOWN;
  /** Its bytes and its status, which a new `Response` may pass on as they are. */
  private readonly unchanged: Value = { kind: "tracked", subject: this, isDetail: true };

  constructor(private readonly exchange: Exchange) {}

  readonly value: Tracked = {
    kind: "tracked",
    subject: this,
    isDetail: true,
    get: (key) => {
      if (key === "json") return method(() => this.json);
      if (key === "clone") return method(() => this.value);
      if (key === "status") return { ...constant(200), mayChange: true };
      return key === "body" ? this.unchanged : UNKNOWN;
    },
  };

  assign(value: Value): void {
    const isSame = (it: Value | undefined): boolean => it?.kind === "tracked" && it.subject === this;
    if (isNullish(value) || isSame(value) || (value.kind === "unknown" && isSame(value.args?.[0]))) return;
    this.assigned.push({ value, condition: this.exchange.flow.condition });
  }

  takeAssigned(): Assigned[] {
    return this.assigned.splice(0);
  }

  /** Runs middleware again, now that the reply that it reads back is known. */
  replaceBy(runMiddleware: () => void): void {
    const { exchange } = this;
    const { code } = exchange.flow;
    const answer = answerOf(code, exchange);
    if (answer.kind !== "value" || exchange.sent.some(({ kind, outcome }) => kind === "text" && outcome === "success"))
      return;
    this.json = { kind: "unknown", type: answer.type };
    const made = exchange.sentBy(() => exchange.aside(runMiddleware));
    const replacements = this.takeAssigned().flatMap(({ value, condition }) =>
      this.sentAs(value, made).map((sent): Sent => ({ ...sent, condition })),
    );
    const successes = replacements.filter(({ outcome }) => outcome !== "failure");
    if (successes.length === 0) return;

    // A test of the reply itself mostly asks whether it is JSON, or a success.
    const isSure = ({ kind, condition }: Sent): boolean =>
      kind !== "unknown" &&
      conditionsSince(condition).every(({ node, isError }) => !isError && mentions(code, node, /^res$/));
    if (!successes.every(isSure)) {
      exchange.rewrittenBy = "middleware";
      return;
    }
    exchange.replacedAnswer ??= answer;
    exchange.sent = successes;
    exchange.otherSent = [];
    exchange.declaredReplies = [];
  }

  private sentAs(value: Value, made: readonly Sent[]): Sent[] {
    const { exchange } = this;
    const byContext = made.filter((sent) =>
      optionsOf(value).some((it) => it.kind === "tracked" && it.subject === sent),
    );
    return [...byContext, ...exchange.sentBy(() => exchange.aside(() => readResult(exchange, value)))];
  }
}
