import { ts } from "ts-morph";
import { invoke } from "../../flow/calls";
import type { Flow } from "../../flow/flow";
import { memberOf } from "../../flow/members";
import { either, method, optionsOf, sourcesOf, UNDEFINED, UNKNOWN } from "../../flow/values";
import type { Call, Library, Tracked, Value } from "../../flow/values";
import { REPLY } from "../../http/losses";
import { isFrom, lastNameOf } from "../../http/server";
import { calledName } from "../../values/functions";
import { holdsReply } from "./reply-shapes";
import type { ReplyTrail } from "./reply-trail";

/* The observables of rxjs, as interceptors use them. One counts as the last value that it gives. */

const MAPPERS = ["map", "mergeMap", "flatMap", "switchMap", "concatMap", "exhaustMap"];
/** They pass on the values that they are given, or none. */
const KEEPERS = [
  ...["tap", "finalize", "timeout", "delay", "retry", "retryWhen", "filter", "first", "last", "take", "takeUntil"],
  ...["share", "shareReplay", "throwIfEmpty", "defaultIfEmpty", "observeOn", "subscribeOn", "delayWhen"],
];
const CHANGERS = ["mapTo", "toArray", "pluck", "reduce", "scan", "bufferCount", "count", "timestamp"];
const NO_VALUE: Value = { kind: "either", options: [] };

class Stream {
  /** Something has been made of it, so it is not what the interceptor gives in the end. */
  isUsed = false;

  /** `handler` is missing for one that does not come from `next.handle()`. */
  constructor(
    readonly value: Value,
    readonly handler?: CallHandler,
  ) {
    handler?.streams.push(this);
  }
}

/** The `next` of an interceptor. */
export class CallHandler {
  readonly streams: Stream[] = [];
  readonly value: Tracked = {
    kind: "tracked",
    subject: this,
    get: (key) => (key === "handle" ? method(() => this.handle()) : UNKNOWN),
  };

  constructor(
    private readonly flow: Flow,
    private readonly trail: ReplyTrail,
  ) {}

  handle(): Value {
    return streamOf(this.flow, new Stream(this.trail.whole, this));
  }

  /** What may be sent when `intercept` gives `result`. A stream that goes into a callback of a package counts too. */
  sentFor(result: Value): Value[] {
    const returned = optionsOf(result).flatMap((it) => streamIn(it) ?? []);
    return [...new Set([...returned, ...this.streams.filter(({ isUsed }) => !isUsed)])].map(({ value }) => value);
  }
}

function streamOf(flow: Flow, stream: Stream): Value {
  const get = (key: string | undefined): Value => {
    if (key === "toPromise") return method(() => lastValueOf(value));
    if (key === "subscribe") return method((call) => subscribe(flow, value, call));
    return key === "pipe" ? method((call) => piped(flow, value, call)) : UNKNOWN;
  };
  const value: Value = { kind: "tracked", subject: stream, get, stakes: stream.handler && [REPLY] };
  return value;
}

function subscribe(flow: Flow, source: Value, { args: [observer = UNDEFINED], node }: Call): Value {
  const callee = observer.kind === "function" ? observer : memberOf(flow, observer, "next");
  flow.perhaps(() => invoke(flow, { node, callee, args: [lastValueOf(source)] }));
  return UNKNOWN;
}

/** `new Observable((subscriber) => ...)` */
function newObservable(flow: Flow, { args: [start = UNDEFINED], node }: Call): Value {
  const options: Value[] = [];
  const next = method(({ args: [value = UNDEFINED] }) => (options.push(value), UNDEFINED));
  const subscriber: Value = { kind: "tracked", subject: options, get: (key) => (key === "next" ? next : UNKNOWN) };
  invoke(flow, { node, callee: start, args: [subscriber] });
  return streamOf(flow, new Stream({ kind: "either", options }));
}

function streamIn(value: Value): Stream | undefined {
  return value.kind === "tracked" && value.subject instanceof Stream ? value.subject : undefined;
}

function piped(flow: Flow, source: Value, { args, node }: Call): Value {
  return args.reduce((stream, written) => {
    const step = operatorByName(flow, written) ?? written;
    // An operator of another package mostly watches, as for tracing.
    return step.kind === "library" ? stream : invoke(flow, { node, callee: step, args: [stream] });
  }, source);
}

/** For a `map` that comes by way of a package of the user's own, or of an import that does not resolve. */
function operatorByName(flow: Flow, step: Value): Value | undefined {
  const node = sourcesOf(step).at(-1);
  const args = step.kind === "library" ? step.steps.at(-1)!.args : step.kind === "unknown" ? step.args : undefined;
  if (!args || !node || !ts.isCallExpression(node)) return undefined;
  return callNamed(flow, calledName(node) ?? "", { node, callee: step, args });
}

/** What is no stream stands for itself, as a promise does. */
function lastValueOf(source: Value): Value {
  const values = optionsOf(source).flatMap((option) => {
    const stream = streamIn(option);
    if (stream) stream.isUsed = true;
    return optionsOf(stream?.value ?? option);
  });
  return values.length > 0 ? either(values) : NO_VALUE;
}

/** The result of a call of one of the exports of rxjs. */
export function callRxjs(flow: Flow, callee: Library, call: Call): Value | undefined {
  return isFrom(callee, ["rxjs"]) ? callNamed(flow, lastNameOf(callee), call) : undefined;
}

function callNamed(flow: Flow, name: string, call: Call): Value | undefined {
  const { node, args } = call;
  const [first = UNDEFINED] = args;
  const apply = (value: Value): Value => {
    let result = NO_VALUE;
    flow.perhaps(() => (result = invoke(flow, { node, callee: first, args: [value] })));
    return lastValueOf(result);
  };

  if (name === "lastValueFrom" || name === "firstValueFrom") return lastValueOf(first);
  if (name === "of" || name === "from") return streamOf(flow, new Stream(lastValueOf(first)));
  if (name === "Observable") return newObservable(flow, call);
  if (name === "defer") return streamOf(flow, new Stream(apply(UNDEFINED)));
  if (name === "throwError") return streamOf(flow, new Stream(NO_VALUE));
  if (name === "pipe") return method(({ args: [source = UNKNOWN] }) => piped(flow, source, call));
  if (name === "catchError") return operator(flow, (value) => ({ kind: "either", options: [value, apply(UNKNOWN)] }));
  if (CHANGERS.includes(name)) return operator(flow, (value) => ({ kind: "unknown", args: [value] }));
  if (MAPPERS.includes(name)) {
    return operator(flow, (value) => {
      const result = apply(value);
      // What is given the reply, and gives nothing that can be traced to it, has changed it.
      return holdsReply(value) && !holdsReply(result) ? { kind: "unknown", args: [value] } : result;
    });
  }
  if (!KEEPERS.includes(name)) return undefined;
  return operator(flow, (value) => {
    if (name === "tap" && first.kind === "function") apply(value);
    return value;
  });
}

function operator(flow: Flow, change: (value: Value) => Value): Value {
  const apply = (source: Value): Value => {
    const handler = optionsOf(source).flatMap((it) => streamIn(it)?.handler ?? [])[0];
    return streamOf(flow, new Stream(change(lastValueOf(source)), handler));
  };
  return {
    ...method(({ args: [source = UNKNOWN] }) => apply(source)),
    // In `super.intercept(context, next).pipe(...)`, a package has called `next.handle()`.
    passedTo: ({ self }) => void apply(handlerGivenTo(self)?.handle() ?? UNKNOWN),
  };
}

function handlerGivenTo(result: Value | undefined): CallHandler | undefined {
  const args = result?.kind === "library" ? result.steps.flatMap((it) => it.args ?? []) : [];
  const given = result?.kind === "unknown" ? (result.args ?? []) : args;
  return given.flatMap((it) => (it.kind === "tracked" && it.subject instanceof CallHandler ? [it.subject] : []))[0];
}
