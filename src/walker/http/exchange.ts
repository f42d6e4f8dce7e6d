import { ts } from "ts-morph";
import { invoke, parametersOf, trackedIn } from "../flow/calls";
import { recovered } from "../flow/classes";
import type { Flow, Phase } from "../flow/flow";
import { lose, type Loss, type Lost } from "../flow/losses";
import type { Cell } from "../flow/scope";
import { constant, flattened, method, optionsOf, sourcesOf, textOf, UNDEFINED } from "../flow/values";
import type { Call, Closure, Library, Value } from "../flow/values";
import { JSON_TYPE } from "./sent-replies";
import { hasNoBody, isSuccess, SUCCESS_NAMES } from "./statuses";
import { RequestPart, type WrittenType } from "./request-part";
import { typeOfValue } from "./value-types";

/* One request on its way through the handlers of a route: what they read from it, and what they send. */

const MAX_STEPS = 40_000;
/** In characters. Helpers that wrap a reply are this short, and the game's logic mostly is not. */
const SHORT_FUNCTION = 400;

/** `json` is always sent as JSON. `any` is text, bytes or JSON, by its type. */
export type SentKind = "json" | "any" | "text" | "none" | "file" | "unknown";

export interface Sent {
  kind: SentKind;
  value?: Value;
  node: ts.Node;
  /** `maybe` when the status is no constant. */
  outcome: "success" | "maybe" | "failure";
  /** The content type says that it is JSON, whatever it was before. */
  isLabelledJson?: boolean;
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
  /** From a schema, which the server holds the reply to. */
  enforcedReply?: WrittenType;
  /** From type arguments. */
  readonly declaredReplies: WrittenType[] = [];
  /** The body parsers that stand before the route, such as `json`. */
  readonly parsers = new Set<string>();
  /** A hook that replaces the reply. */
  rewrittenBy?: string;
  /** The route's handlers send nothing, and leave the request to a later route. */
  onlyPassesOn = false;
  /** Middleware that many routes share is being followed, and no handler of the route's own. */
  isShared = false;
  readonly status: Cell;
  readonly contentType: Cell;
  readonly phase: Phase;
  private hasPassedOn = false;

  constructor(
    readonly flow: Flow,
    readonly node: Call["node"],
  ) {
    // This moves the clock on, so that all that exists so far is older.
    flow.journal.aside(() => {});
    this.status = flow.journal.cell<Value>(constant(200));
    this.contentType = flow.journal.cell(UNDEFINED);
    const follows: Phase["follows"] = (closure, args) => this.follows(closure, args);
    this.phase = { start: flow.journal.now, lastStep: 0, follows, losses: [] };
  }

  /** Records a loss for this request, also once its handlers have run. */
  lose(lost: Lost): Value {
    return this.flow.within(this.phase, () => lose(this.flow, lost));
  }

  /** For `reportLosses`. */
  get losses(): readonly Loss[] {
    return this.phase.losses;
  }

  readonly next: Value = method(({ args }) => {
    if (args.length === 0) this.hasPassedOn = true;
    return { kind: "tracked", subject: this };
  });

  /** `step` calls one handler. What the request changes in the server's own state is taken back. */
  run(shared: readonly Value[], own: readonly Value[], step: (handler: Value) => void): void {
    const { flow } = this;
    const take = (handler: Value): void => {
      const earlier = this.sent;
      this.sent = [];
      this.hasPassedOn = false;
      this.status.value = constant(200);
      this.phase.lastStep = flow.steps + MAX_STEPS;
      step(handler);
      const hasAnswered = this.sent.some(({ outcome }) => outcome !== "failure") || !this.hasPassedOn;
      if (this.isShared || !hasAnswered) this.sent = earlier;
    };
    flow.journal.aside(() =>
      flow.within(this.phase, () => {
        this.isShared = true;
        this.handlersIn(shared).forEach(take);
        this.isShared = false;
        this.handlersIn(own).forEach(take);
      }),
    );
    this.onlyPassesOn = this.sent.length === 0 && this.hasPassedOn;
  }

  /** A package's wrapper, such as `asyncHandler(create)`, stands for the functions that it is given. */
  private handlersIn(values: readonly Value[]): Value[] {
    return flattened(values).flatMap((value) => {
      const handler = recovered(this.flow, value);
      const args =
        handler.kind === "library" ? handler.steps.at(-1)!.args : handler.kind === "unknown" ? handler.args : [];
      const isWrapper = args?.[0]?.kind === "function" || (handler.kind === "library" && isHandlerList(handler));
      return isWrapper ? this.handlersIn(args ?? []) : [handler];
    });
  }

  call(handler: Value, args: Value[]): Value {
    return invoke(this.flow, { node: this.node, callee: handler, args });
  }

  private follows({ node, scope }: Closure, args: readonly Value[]): boolean {
    if (scope.born >= this.phase.start || trackedIn(args).some(({ value }) => !value.isDetail)) return true;
    const isLoose = parametersOf(node).length > 0 && !ts.isConstructorDeclaration(node);
    return args.some(({ kind }) => kind === "function") || (isLoose && node.end - node.getStart() < SHORT_FUNCTION);
  }

  setStatus(status: Value | undefined): void {
    if (status) this.flow.journal.write(this.status, status);
  }

  /** Takes a name and a value, or an object of headers. */
  setHeaders([first, second]: readonly Value[]): void {
    const members = first?.kind === "object" ? [...first.members] : [];
    const pairs = members.map(([name, { value }]): [string | undefined, Value | undefined] => [name, value]);
    for (const [name, value] of first?.kind === "object" ? pairs : [[textOf(first), second] as const]) {
      if (name?.toLowerCase() === "content-type" && value) this.flow.journal.write(this.contentType, value);
      if (name?.toLowerCase() === "content-disposition") this.flow.journal.write(this.contentType, constant("file"));
    }
  }

  send(kind: SentKind, value: Value | undefined, node: ts.Node, status = this.status.value): void {
    this.sent.push(this.sending(kind, value, node, status));
  }

  /** The client follows it to a reply of any kind, so it counts only when nothing else is sent. */
  redirect(node: ts.Node): void {
    this.sent.push({ kind: "file", node, outcome: "maybe" });
  }

  sending(kind: SentKind, value: Value | undefined, node: ts.Node, status = this.status.value): Sent {
    const codes = optionsOf(status).map((option) => this.codeOf(option));
    const isInCatch = [node, ...this.flow.stack].some((it) => ts.findAncestor(it, ts.isCatchClause));
    const outcome = codes.some(isSuccess) ? "success" : codes.includes(undefined) && !isInCatch ? "maybe" : "failure";
    if (codes.every(hasNoBody)) return { kind: "none", node, outcome };
    const labels = optionsOf(this.contentType.value).filter((it) => it.kind !== "constant" || it.value !== undefined);
    const isLabelledJson = labels.some((label) => JSON_TYPE.test(textOf(label) ?? ""));
    if (kind === "any" && labels.length > 0 && !isLabelledJson) return { kind: "file", node, outcome };
    return { kind, value, node, outcome, isLabelledJson };
  }

  /** `StatusCodes.CREATED` is known by its name where its package is not installed. */
  private codeOf(status: Value): unknown {
    if (status.kind === "constant") return status.value ?? 200;
    const named = sourcesOf(status).findLast(ts.isPropertyAccessExpression)?.name.text ?? "";
    const type = typeOfValue(this.flow.code, status);
    return type.isNumberLiteral() ? type.value : SUCCESS_NAMES.get(named);
  }
}

function isHandlerList({ steps }: Library): boolean {
  return steps.at(-1)!.name === "createHandlers";
}
