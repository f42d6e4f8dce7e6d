import { ts } from "ts-morph";
import type { DictatedSettings } from "../../../model/diagnostics";
import type { Handler } from "../../http/handlers";
import type { Reader } from "../../seam/reader";
import type { Code } from "../../source/code";
import { Question } from "../../source/memo";
import { overrideKeyOfType } from "../../source/subjects";
import type { Enhancer } from "./enhancers";

/* Works out the settings that put each route's envelope right. */

/** The interceptors that reshape the reply of one route. */
export interface ReshapedRoute {
  handler: Handler;
  /** The config gives it or its controller an envelope, which is then for its author to correct. */
  isConfiguredHere: boolean;
  /** `envelope` is missing for one that does something else than wrap. */
  reshapers: { node: Enhancer["node"]; envelope?: string[]; isGlobal: boolean }[];
}

const CONTROLLER_KEY = new Question<string>();

export function routeKeyOf(code: Code, { owner, name }: Handler): string {
  return `${code.memo.remember(owner, CONTROLLER_KEY, () => overrideKeyOfType(code, owner))}.${name}`;
}

export function spellEnvelope(keys: string[]): string | string[] {
  return keys.length === 1 ? keys[0]! : keys;
}

/** For an interceptor whose envelope the routes in `affected` lack. Undefined where the order of several is not known. */
export function envelopeSettings(
  code: Reader,
  wrapper: Enhancer,
  affected: readonly ReshapedRoute[],
  all: readonly ReshapedRoute[],
): DictatedSettings | undefined {
  const envelopes = affected.map(wholeEnvelopeOf);
  if (!envelopes.every((it) => it !== undefined)) return undefined;
  const own = affected[0]!.reshapers.find(({ node }) => node === wrapper.node)!;
  const isRule = own.isGlobal || (isUsual(own.envelope!, all) && isAllNest(code));
  if (isRule && code.options.api?.envelope === undefined) return { api: { envelope: spellEnvelope(own.envelope!) } };
  if (own.isGlobal) return undefined;
  const entries = affected.flatMap(({ handler, isConfiguredHere }, index) =>
    isConfiguredHere ? [] : [[routeKeyOf(code, handler), { envelope: spellEnvelope(envelopes[index]!) }] as const],
  );
  return entries.length > 0 ? { overrides: Object.fromEntries(entries) } : undefined;
}

/** A global interceptor wraps what the route's own has made. */
function wholeEnvelopeOf({ reshapers }: ReshapedRoute): string[] | undefined {
  const wrappers = reshapers.filter(({ envelope }) => envelope !== undefined);
  const layers = [true, false].map((isGlobal) => wrappers.filter((it) => it.isGlobal === isGlobal));
  return layers.some(({ length }) => length > 1) ? undefined : layers.flat().flatMap(({ envelope }) => envelope!);
}

/**
 * Whether one setting for the whole server is shorter, and as exact: most routes have this envelope, and the others
 * have no interceptor that could be taken for its maker. A named reply may hold the envelope already.
 */
function isUsual(envelope: readonly string[], all: readonly ReshapedRoute[]): boolean {
  const hasIt = (route: ReshapedRoute): boolean => JSON.stringify(wholeEnvelopeOf(route)) === JSON.stringify(envelope);
  if (all.some(({ handler }) => handler.annotation.setting("reply") !== undefined)) return false;
  const others = all.filter((route) => !hasIt(route));
  return others.length < all.length / 2 && others.every(({ reshapers }) => reshapers.length === 0);
}

/** `api.envelope` also applies to contracts and routers, which the interceptors of routes do not wrap. */
function isAllNest({ services }: Reader): boolean {
  return services.every((node) => ts.isClassDeclaration(node) && ts.getDecorators(node) !== undefined);
}
