import { ts } from "ts-morph";
import type { Flow } from "../../routes/flow/flow";
import { UNKNOWN, type Call, type Tracked, type Value } from "../../routes/flow/values";
import { schemaIn, schemaMemberOf, type Schema } from "./schemas";

/** What the handlers do with one key of a body, a query or the headers. */
export interface KeyUse {
  /** The expressions that give its value, and the variables and parameters that hold it. */
  nodes: ts.Node[];
  /** The names that are read from its value, such as `trim`. */
  members: Set<string>;
  /** What a validator says. */
  type?: ts.Type;
  /** Only middleware that many routes share reads it. */
  isShared: boolean;
}

const LOGGING = new Set(["log", "info", "debug", "warn", "error", "trace", "isArray", "keys"]);

/** The body, the query, the path's parameters or the headers of a request, and all that is learnt of them. */
export class RequestPart {
  readonly schemas: Schema[] = [];
  /** From the type of the request. */
  readonly declared: { type: ts.Type; node: ts.Node }[] = [];
  /** The expressions that give it, and the variables and parameters that hold it. */
  readonly nodes: ts.Node[] = [];
  readonly keys = new Map<string, KeyUse>();
  /** Where it is used whole, so that its keys are not all known. */
  openAt?: ts.Node;
  /** The server sets these itself. */
  private readonly written = new Set<string>();

  constructor(private readonly exchange: { flow: Flow; node: ts.Node; isShared: boolean }) {}

  readonly value: Tracked = {
    kind: "tracked",
    subject: this,
    get: (key) => this.read(key),
    set: (key) => void (this.keys.has(key) || this.written.add(key)),
    seenAt: (node) => void (this.exchange.isShared || this.nodes.push(node)),
    heldBy: (node) => void (this.exchange.isShared || this.nodes.push(node)),
    passedTo: (call, key) => this.passedTo(call, key),
  };

  read(key: string | undefined): Value {
    if (key === undefined) this.open();
    if (key === undefined || this.written.has(key) || key === "hasOwnProperty") return UNKNOWN;
    const use = this.useOf(key);
    const get = (member: string | undefined): Value => {
      if (member !== undefined) use.members.add(member);
      return UNKNOWN;
    };
    const add = (node: ts.Node): void => void use.nodes.push(node);
    return { kind: "tracked", subject: use, isDetail: true, get, seenAt: add, heldBy: add };
  }

  useOf(key: string): KeyUse {
    const use = this.keys.get(key) ?? { nodes: [], members: new Set(), isShared: true };
    use.isShared &&= this.exchange.isShared;
    this.keys.set(key, use);
    return use;
  }

  /** Shared middleware takes the whole of any request, as to log it. */
  open(): void {
    if (!this.exchange.isShared) this.openAt ??= this.nodes.at(-1) ?? this.exchange.node;
  }

  /** `schema.parse(body)`, `parse(schema, body)` and `schema.parse({ body })` each give its type. */
  private passedTo(call: Call, key: string | undefined): void {
    const { code } = this.exchange.flow;
    const candidates = [call.self ?? call.callee, ...call.args].filter(
      ({ kind }) => kind === "library" || kind === "unknown",
    );
    const whole = candidates.map((candidate) => schemaIn(code, candidate)).find((it) => it !== undefined);
    const schema = whole && key !== undefined ? schemaMemberOf(code, whole, key) : whole;
    if (schema) this.schemas.push(schema);
    // A schema of the whole request that has no such member does not care about it.
    if (whole || isLogged(call)) return;
    this.open();
  }
}

function isLogged({ node }: Call): boolean {
  const calls = [node, node.parent].filter(ts.isCallExpression);
  return calls.some(({ expression }) => ts.isPropertyAccessExpression(expression) && LOGGING.has(expression.name.text));
}
