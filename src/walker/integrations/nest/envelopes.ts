import type { ts } from "ts-morph";
import { ONLY_KEY } from "../../../model/api";
import type { Handler } from "../../http/handlers";
import { overriddenEnvelope } from "../../http/overrides";
import { overriddenRouteOf } from "../../http/signatures";
import type { Reader } from "../../seam/reader";
import type { Code } from "../../source/code";
import { namedTypeOf } from "../../values/named-types";
import type { Enhancer } from "./enhancers";
import { envelopeSettings, routeKeyOf, spellEnvelope, type ReshapedRoute } from "./envelope-settings";
import { globalsOf } from "./globals";
import type { ReplyShape } from "./reply-shapes";
import type { Serving } from "./serving";
import { visitOf } from "./visits";

/** An interceptor of one route. */
type Reshaper = Serving["visits"][number];

/** What the interceptors of one route do, set against its envelope. */
export interface Wrapping {
  /** The keys that lead to each part of the method's result that may end up in the envelope. */
  parts: string[][];
  /** The interceptors that make keys of the envelope. */
  makers: Reshaper[];
  /** The interceptors that do something else. */
  others: Reshaper[];
  /** The keys of the envelope that no interceptor is seen to make. */
  unmade: string[];
}

interface Fault {
  interceptor: Enhancer;
  /** Missing when it changes the reply in another way. */
  envelope?: string[];
  routes: ReshapedRoute[];
}

/** Holds the envelopes of the config to the code of the interceptors, over all controllers. */
export class EnvelopeCheck {
  private readonly routes: ReshapedRoute[] = [];
  /** By interceptor, which gets one warning for all of its routes. */
  private readonly faults = new Map<ts.Node, Fault>();
  /** `made` are the keys of the envelope that the route does have. */
  private readonly bareRoutes: { handler: Handler; made: string[] }[] = [];
  private routeMaker?: Enhancer;
  private globalMaker?: Enhancer;

  constructor(private readonly reporter: Reader) {}

  wrappingOf({ visits }: Serving, envelope: readonly string[] = []): Wrapping {
    const reshapers = visits.filter(({ shapes }) => shapes.length > 0);
    // From the outside in.
    const others = [true, false].flatMap((isGlobal) => reshapers.filter((it) => it.isGlobal === isGlobal));
    const wrapping: Wrapping = { parts: [], makers: [], others, unmade: [...envelope] };
    for (;;) {
      const fits = (shape: ReplyShape): boolean => startsWith(wrapping.unmade, shape.envelope);
      const maker = wrapping.others.find(({ shapes }) => shapes.some((it) => it.part && fits(it)));
      if (!maker) return wrapping;
      const fitting = maker.shapes.filter(fits);
      const depth = Math.max(...fitting.map((it) => it.envelope.length));
      wrapping.parts = fitting.flatMap((it) => (it.part && it.envelope.length === depth ? [it.part] : []));
      wrapping.makers.push(maker);
      wrapping.others = wrapping.others.filter((it) => it !== maker);
      wrapping.unmade = wrapping.unmade.slice(depth);
    }
  }

  /** For a route whose reply the client reads. `envelope` is undefined when the config says nothing of it. */
  check(handler: Handler, envelope: readonly string[] | undefined, { makers, others, unmade }: Wrapping): void {
    this.routeMaker ??= makers.find(({ isGlobal }) => !isGlobal);
    this.globalMaker ??= makers.find(({ isGlobal }) => isGlobal);
    const isConfiguredHere = overriddenEnvelope(this.reporter, overriddenRouteOf(this.reporter, handler)) !== undefined;
    if (others.length === 0 && unmade.length > 0 && !isConfiguredHere)
      this.bareRoutes.push({ handler, made: envelope!.slice(0, -unmade.length) });

    const reshapers = [...makers, ...others].map(({ node, shapes, isGlobal }) => ({
      node,
      envelope: likelyEnvelopeOf(shapes),
      isGlobal,
    }));
    const route = { handler, isConfiguredHere, reshapers };
    this.routes.push(route);

    const namedReply = handler.annotation.setting("reply");
    const isExempt = envelope?.length === 0;
    for (const reshaper of others) {
      const made = likelyEnvelopeOf(reshaper.shapes);
      const isEnvelopeSet = made !== undefined && envelope !== undefined && startsWith(envelope, made);
      if (made && !isEnvelopeSet) {
        if (!isExempt && !this.hasKey(handler, namedReply, made[0]!)) this.note(reshaper, made, route);
      } else {
        // What cannot be read may be what makes the rest of the envelope.
        const mayMakeEnvelope = made === undefined && unmade.length > 0;
        if (!isExempt && !mayMakeEnvelope && namedReply === undefined) this.note(reshaper, undefined, route);
      }
    }
  }

  finish(): void {
    for (const fault of this.faults.values()) this.report(fault);
    // A route has no envelope when the interceptor that makes it is missing, or passes that route over.
    for (const { handler, made } of this.bareRoutes) {
      const maker = (this.routeMaker ?? (made.length > 0 ? undefined : this.globalMaker))?.name;
      if (maker === undefined) continue;
      const envelope = made.length > 0 && spellEnvelope(made);
      const details = { name: handler.name, maker, key: routeKeyOf(this.reporter, handler), envelope };
      this.reporter.problems.report("envelopeMissing", details, handler.node);
    }
  }

  /** A named reply may be the envelope itself. */
  private hasKey({ node }: Handler, namedReply: string | undefined, key: string): boolean {
    const named = namedReply === undefined ? undefined : namedTypeOf(this.reporter, namedReply, node);
    if (!named || !("type" in named)) return false;
    return key === ONLY_KEY || named.type.getNonNullableType().getProperty(key) !== undefined;
  }

  private note(interceptor: Enhancer, envelope: string[] | undefined, route: ReshapedRoute): void {
    const fault = this.faults.get(interceptor.node) ?? { interceptor, envelope, routes: [] };
    this.faults.set(interceptor.node, fault);
    if (envelope) fault.routes.push(route);
  }

  private report({ interceptor, envelope, routes }: Fault): void {
    const { name, node } = interceptor;
    if (!envelope) return this.reporter.problems.report("replyChanged", { name }, node);
    const settings = envelopeSettings(this.reporter, interceptor, routes, this.routes);
    this.reporter.problems.report("replyWrapped", { name, envelope, settings }, node);
  }
}

/** The keys under which the one global interceptor that reshapes replies puts them. */
export function globalEnvelopeOf(code: Code): string[] | undefined {
  const shapes = globalsOf(code).interceptors.own.map((it) => visitOf(code, it, "interceptor")?.shapes ?? []);
  const [only, other] = shapes.filter(({ length }) => length > 0);
  return only && !other ? likelyEnvelopeOf(only) : undefined;
}

function startsWith(keys: readonly string[], start: readonly string[]): boolean {
  const isSame = (key: string, index: number): boolean => [key, keys[index]].includes(ONLY_KEY) || key === keys[index];
  return start.length > 0 && start.length <= keys.length && start.every(isSame);
}

/** Of `{ message: reply.message, data: reply }`, the key that holds the most. */
function likelyEnvelopeOf(shapes: readonly ReplyShape[]): string[] | undefined {
  const wrapped = shapes.filter(({ envelope }) => envelope.length > 0);
  const whole = wrapped.find(({ part }) => part?.length === 0);
  return (whole ?? wrapped.find(({ envelope }) => envelope[0] === "data") ?? wrapped.at(-1))?.envelope;
}
