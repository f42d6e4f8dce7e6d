import type { ts } from "ts-morph";
import { optionsOf, textOf, UNKNOWN, type Value } from "../../flow/values";
import { lastNameOf } from "../../http/server";
import type { Code } from "../../source/code";
import { Question } from "../../source/memo";
import type { Applied } from "./applying";
import { Passage, type RouteMetadata } from "./context";
import { methodOf, type Enhancer } from "./enhancers";
import { fingerprintOf } from "./fingerprints";
import { nestFlowOf } from "./flow";
import { lineageOf } from "./lineage";
import { CHANGED, isUnchanged, shapesOf, type ReplyShape } from "./reply-shapes";
import { ReplyTrail, type Edit } from "./reply-trail";
import { CallHandler } from "./streams";

/* Takes a request through one guard, interceptor or middleware. */

export type Role = "guard" | "interceptor" | "middleware";

export interface Visit extends Enhancer {
  role: Role;
  passage: Passage;
  trail: ReplyTrail;
  /** Each shape that it may give the reply, but for the reply as it is. */
  shapes: ReplyShape[];
  edits: Edit[];
}

const METHODS: Record<Role, string> = { guard: "canActivate", interceptor: "intercept", middleware: "use" };

/** The visits of one class. `asked` are the keys of the metadata that any of them has asked for. */
const VISITS = new Question<{ asked: Set<string>; byInput: Map<string, Visit> }>();

/** Routes share a visit when they give the enhancer the same arguments and the same metadata. */
export function visitOf(code: Code, enhancer: Enhancer, role: Role, metadata?: RouteMetadata): Visit | undefined {
  const { asked, byInput } = code.memo.remember(enhancer.node, VISITS, () => ({
    asked: new Set<string>(),
    byInput: new Map<string, Visit>(),
  }));
  const instance = fingerprintOf(code, [enhancer.value]) ?? code.memo.idOf(enhancer.identity);
  const inputOf = (): string | undefined => {
    const answers = metadata && answersIn(code, metadata, [...asked]);
    return answers === undefined ? undefined : `${role} ${instance} ${answers}`;
  };
  const earlier = byInput.get(inputOf() ?? "");
  if (earlier) return { ...earlier, ...enhancer };

  const visit = newVisit(code, enhancer, role, metadata);
  for (const key of visit?.passage.asked ?? []) asked.add(key);
  const input = inputOf();
  if (visit && input !== undefined) byInput.set(input, visit);
  return visit;
}

function answersIn(code: Code, { method, classes }: RouteMetadata, keys: readonly string[]): string | undefined {
  const answers = [method, classes].flatMap((layers) =>
    keys.map((key) =>
      fingerprintOf(
        code,
        layers.flatMap(({ members, others }) => [members.get(key)?.value ?? [], others].flat()),
      ),
    ),
  );
  return answers.includes(undefined) ? undefined : JSON.stringify([keys, answers]);
}

function newVisit(code: Code, enhancer: Enhancer, role: Role, metadata?: RouteMetadata): Visit | undefined {
  const callee = methodOf(code, enhancer, METHODS[role]);
  if (!callee) return undefined;
  const flow = nestFlowOf(code);
  const passage = new Passage(flow, enhancer.node, metadata);
  passage.passesOverBody = role !== "guard";
  const trail = new ReplyTrail(flow);
  const next = new CallHandler(flow, trail);
  const args =
    role === "middleware" ? [passage.request, passage.response, passage.exchange.next] : [passage.context, next.value];
  const sent = next.sentFor(passage.run(callee, args, true)).flatMap(optionsOf);
  // An object or a list of its own making, as from `catchError`, is sent in the place of the reply.
  const shapes = sent.flatMap((value) => {
    const found = shapesOf(code.checker, value);
    return found.length === 0 && (value.kind === "object" || value.kind === "list") ? [CHANGED] : found;
  });
  return { ...enhancer, role, passage, ...outcomeOf(trail, shapes) };
}

/** A decorator that puts a function of its own in the place of the method is an interceptor in all but name. */
export function wrapperVisitsOf(code: Code, { wrappers, trail }: Applied): Visit[] {
  return wrappers.flatMap(({ name, value }) => {
    if (value.kind !== "function") return [];
    const { node } = value;
    const passage = new Passage(nestFlowOf(code), node);
    const result = passage.run(value, [UNKNOWN], true);
    // Most keep a cache or a transaction, through which the reply cannot be traced.
    const shapes = shapesOf(code.checker, result).filter(({ envelope, part }) => part ?? envelope.length > 0);
    return [
      {
        name,
        node,
        identity: node,
        value,
        role: "interceptor" as const,
        passage,
        ...outcomeOf(trail, shapes),
      },
    ];
  });
}

function outcomeOf(trail: ReplyTrail, shapes: ReplyShape[]): Pick<Visit, "trail" | "shapes" | "edits"> {
  const spreadWith = shapes.filter(isUnchanged).flatMap(({ beside }) => beside);
  const edits = [...trail.edits, ...spreadWith.map((key) => ({ keys: [key], isRemoved: false }))];
  return { trail, shapes: shapes.filter((it) => !isUnchanged(it)), edits };
}

/** Where Passport's `AuthGuard("local")` is named. Its strategy takes a name and a password from the body. */
export function passwordGuardIn(code: Code, own: readonly Enhancer[], foreign: readonly Value[]): ts.Node | undefined {
  const classes = own.flatMap(({ value }) => (value.kind === "object" && value.class ? [value.class] : []));
  const parents = classes.flatMap((it) => lineageOf(code, it).lostParent?.value ?? []);
  const isLocal = (it: Value): boolean =>
    it.kind === "library" && lastNameOf(it) === "AuthGuard" && textOf(it.steps.at(-1)!.args?.[0]) === "local";
  return [...foreign, ...parents].find(isLocal)?.source?.node;
}
