import { ts } from "ts-morph";
import { usesEdition2 } from "../../model/editions";
import { contains } from "../compiler/symbols";
import { isOnError } from "../flow/conditions";
import type { Flow } from "../flow/flow";
import { UNKNOWN, type Call, type Tracked, type Value } from "../flow/values";
import type { Place } from "../seam/reader";
import { calledName } from "../values/functions";
import { isWatching } from "./harmless";
import { schemaIn, schemaMemberOf, type SchemaTypes } from "./schemas";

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

/** The connection, the platform or a proxy sets these. */
const USUAL_HEADERS =
  /^(?:authorization|cookie|host|origin|referr?er|user-agent|connection|upgrade|range|x-real-ip|(?:accept|content|x-forwarded|sec|cf)(?:-.*)?)$/i;

/** `Array.isArray(body)` and `Object.keys(body)` take no value out of it. */
const TESTING = new Set(["isArray", "keys"]);
const KEEPING = new Set(["push", "json", "send"]);

export function isUsualHeader(key: string): boolean {
  return USUAL_HEADERS.test(key);
}

/** The body, the query, the path's parameters or the headers of a request, and all that is learnt of them. */
export class RequestPart {
  readonly schemas: SchemaTypes[] = [];
  /** From the type of the request. */
  readonly declared: WrittenType[] = [];
  /** The expressions that give it, and the variables and parameters that hold it. */
  nodes: ts.Node[] = [];
  readonly keys = new Map<string, KeyUse>();
  /** The keys that edition 1 has no argument for, each with the syntax that reads it. See `isCounted`. */
  readonly passedOver = new Map<string, ts.Node>();
  private isTakenWhole = false;
  /** The server sets these itself. */
  private readonly written = new Set<string>();

  constructor(private readonly exchange: { flow: Flow; isShared: boolean }) {}

  readonly value: Tracked = {
    kind: "tracked",
    subject: this,
    get: (key) => this.read(key),
    set: (key) => void (this.keys.has(key) || this.written.add(key)),
    seenAt: (node) => this.add(node),
    heldBy: (node) => this.add(node),
    passedTo: (call, key) => void (this.isCounted && this.passedTo(call, key)),
  };

  /** What only a loop's test, a tagged template or the like reads would change the signatures of edition 1. */
  private get isCounted(): boolean {
    const { incidental, code } = this.exchange.flow;
    return incidental === undefined || usesEdition2(code.options);
  }

  private add(node: ts.Node): void {
    if (!this.exchange.isShared && this.isCounted) this.nodes.push(node);
  }

  read(key: string | undefined): Value {
    const { incidental, condition } = this.exchange.flow;
    if (!this.isCounted) {
      if (key !== undefined && !this.written.has(key) && !isOnError(condition)) this.passedOver.set(key, incidental!);
      return UNKNOWN;
    }
    if (key === undefined) this.open();
    if (key === undefined || this.written.has(key) || key === "hasOwnProperty") return UNKNOWN;
    const use = this.useOf(key);
    const get = (member: string | undefined): Value => {
      if (member !== undefined && this.isCounted) use.members.add(member);
      return UNKNOWN;
    };
    const add = (node: ts.Node): void => void (this.isCounted && use.nodes.push(node));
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

export function isLogged(node: ts.Node): boolean {
  const isLogging = (it: ts.Node): boolean =>
    ts.isCallExpression(it) && (isWatching(it) || TESTING.has(calledName(it) ?? ""));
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
