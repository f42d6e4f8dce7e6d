import { ts } from "ts-morph";
import { contains } from "../compiler/symbols";
import type { Flow } from "../flow/flow";
import { UNKNOWN, type Call, type Tracked, type Value } from "../flow/values";
import type { Place } from "../seam/reader";
import { calledName } from "../values/functions";
import { schemaIn, schemaMemberOf, type Schema } from "./schemas";

export interface WrittenType {
  type: ts.Type;
  node: ts.Node;
  /** Where it takes its name from a schema. */
  place?: Partial<Place>;
}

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
const KEEPING = new Set(["push", "json", "send"]);

/** The body, the query, the path's parameters or the headers of a request, and all that is learnt of them. */
export class RequestPart {
  readonly schemas: Schema[] = [];
  /** From the type of the request. */
  readonly declared: WrittenType[] = [];
  /** The expressions that give it, and the variables and parameters that hold it. */
  nodes: ts.Node[] = [];
  readonly keys = new Map<string, KeyUse>();
  private isTakenWhole = false;
  /** The server sets these itself. */
  private readonly written = new Set<string>();

  constructor(private readonly exchange: { flow: Flow; isShared: boolean }) {}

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
    // JSON has no functions, so this is a method of a list or a text.
    const call = (): Value => {
      this.keys.delete(key);
      this.open();
      return UNKNOWN;
    };
    return { kind: "tracked", subject: use, isDetail: true, get, call, seenAt: add, heldBy: add };
  }

  useOf(key: string): KeyUse {
    const use = this.keys.get(key) ?? { nodes: [], members: new Set(), isShared: true };
    use.isShared &&= this.exchange.isShared;
    this.keys.set(key, use);
    return use;
  }

  /** Shared middleware takes the whole of any request, as to log it. */
  open(): void {
    if (!this.exchange.isShared) this.isTakenWhole = true;
  }

  /** It is used whole, so that its keys are not all known. */
  get isOpen(): boolean {
    const uses = this.nodes.filter((node) => ts.isExpression(node) && !isLogged(node));
    return this.isTakenWhole || uses.some(isKept) || (uses.length > 0 && this.keys.size === 0);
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
    if (whole) this.nodes = this.nodes.filter((node) => !contains(call.node, node));
    else if (!isLogged(call.node)) this.open();
  }
}

function isLogged(node: ts.Node): boolean {
  const isLogging = (it: ts.Node): boolean => ts.isCallExpression(it) && LOGGING.has(calledName(it) ?? "");
  return ts.findAncestor(node, (it) => (ts.isStatement(it) ? "quit" : isLogging(it))) !== undefined;
}

/** It is stored or sent on, where the flow does not see who reads it. */
function isKept(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isCallExpression(parent)) return parent.expression !== node && KEEPING.has(calledName(parent) ?? "");
  if (ts.isBinaryExpression(parent)) {
    const isAssigned = parent.right === node && parent.operatorToken.kind === ts.SyntaxKind.EqualsToken;
    return isAssigned && !ts.isIdentifier(parent.left);
  }
  return (
    ts.isPropertyAssignment(parent) || ts.isShorthandPropertyAssignment(parent) || ts.isArrayLiteralExpression(parent)
  );
}
