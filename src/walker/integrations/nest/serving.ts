import { ts } from "ts-morph";
import { closureOf } from "../../flow/calls";
import type { Loss } from "../../flow/losses";
import { UNKNOWN, type Class, type Closure, type Value } from "../../flow/values";
import type { Exchange } from "../../http/exchange";
import type { Argument, Handler } from "../../http/handlers";
import { REPLY, reportLosses, REQUEST } from "../../http/losses";
import { countUnreached } from "../../http/second-count";
import type { Subject } from "../../http/subject";
import type { Code } from "../../source/code";
import { Question } from "../../source/memo";
import type { Reporter } from "../../source/problems";
import { findUse } from "../shared/decorators";
import type { Applied } from "./applying";
import { Passage, type RouteMetadata } from "./context";
import { decoratorsOf } from "./decorators";
import { appliedTo, enhancersIn, instanceOfClass, type Found } from "./enhancers";
import { nestFlowOf } from "./flow";
import { globalsOf } from "./globals";
import { homeOf, type Lineage } from "./lineage";
import { middlewareOf, type ServedRoute } from "./middleware";
import { isRequestScoped, scopedInstanceOf } from "./request-scope";
import { passwordGuardIn, visitOf, wrapperVisitsOf, type Role, type Visit } from "./visits";

/* Takes one request through all the user's code that NestJS runs for a route. */

export interface Serving {
  /** The class that has the method. */
  home?: Class;
  /** Its guards, interceptors and middleware. Those of the controller come before those of the method. */
  visits: (Visit & { isGlobal: boolean })[];
  /** The pipes for all its parameters. */
  pipes: Value[];
  extractions: Map<Argument, Extraction>;
  /** The run of the method. Its code is only read when it takes the request or the response. */
  passage: Passage;
  /** The method, on an instance of its controller. */
  callee: () => Closure | undefined;
  passwordGuard?: ts.Node;
  /** Those of its decorators. */
  earlierLosses: Loss[];
}

/** The run of a parameter decorator of the user's own. */
export interface Extraction {
  /** `@Page` */
  name: string;
  node: ts.Node;
  passage: Passage;
  result: Value;
}

const PLATFORMS = ["express", "express-serve-static-core", "fastify"];

const APPLIED_TO_CLASS = new Question<Applied>();

export function serve(code: Code, lineage: Lineage, handler: Handler, route: ServedRoute): Serving {
  const home = homeOf(lineage, handler.node);
  const ofMethod = ts.isMethodDeclaration(handler.node) ? [appliedTo(code, handler.node, home)] : [];
  const ofClasses = lineage.classes.map(({ value }) =>
    code.memo.remember(value.statics, APPLIED_TO_CLASS, () => appliedTo(code, value.node, value)),
  );
  const applied = [...ofClasses.toReversed(), ...ofMethod];
  const metadata = { method: ofMethod.map((it) => it.metadata), classes: ofClasses.map((it) => it.metadata) };
  const passage = new Passage(nestFlowOf(code), handler.node);

  const globals = globalsOf(code);
  const guards = enhancersIn(
    code,
    applied.flatMap((it) => it.guards),
  );
  const interceptors = enhancersIn(
    code,
    applied.flatMap((it) => it.interceptors),
  );
  const visit = ({ own, lost }: Found, role: Role, isGlobal: boolean): Serving["visits"] => {
    const stakes = role === "interceptor" ? [REQUEST, REPLY] : [REQUEST];
    for (const node of lost)
      passage.exchange.lose({ reason: `the ${role} ${node.getText()} is not found`, node, stakes });
    const distinct = own.filter(({ identity }, index) => own.findIndex((it) => it.identity === identity) === index);
    return distinct.flatMap((it) => visitOf(code, it, role, metadata) ?? []).map((it) => ({ ...it, isGlobal }));
  };
  const visits = [
    ...ofMethod.flatMap((it) => wrapperVisitsOf(code, it)).map((it) => ({ ...it, isGlobal: false })),
    ...visit(guards, "guard", false),
    ...visit(interceptors, "interceptor", false),
    ...visit(enhancersIn(code, middlewareOf(code, route)), "middleware", true),
    ...visit(globals.guards, "guard", true),
    ...visit(globals.interceptors, "interceptor", true),
    ...visit(globals.middleware, "middleware", true),
  ];

  const taken = handler.arguments.filter(({ node }) => !code.annotations.of(node).ignored);
  const ofArguments = taken.map((argument) => ({ argument, applied: appliedTo(code, argument.node, home) }));
  const extractions = ofArguments.flatMap((it) => extractionOf(code, it.argument, it.applied, metadata));
  runMethod(code, handler, passage, lineage);
  return {
    home,
    visits,
    pipes: applied.flatMap((it) => it.pipes),
    extractions: new Map(extractions),
    passage,
    callee: () => calleeOf(code, lineage, handler.node, (controller) => instanceOfClass(code, controller)),
    passwordGuard: passwordGuardIn(code, guards.own, guards.foreign),
    earlierLosses: [...applied, ...ofArguments.map((it) => it.applied)].flatMap(({ losses }) => losses),
  };
}

/** Gives each route one warning for all that was lost on its way. */
export function reportServings(reporter: Reporter, served: ReadonlyMap<Subject, Serving>): void {
  const exchanges = [...new Set([...served.values()].flatMap(exchangesOf))].filter(
    ({ phase }) => phase.entered.size > 0,
  );
  // Most of a NestJS server never sees a request, so the count stays in the files that one has entered.
  const files = new Set(exchanges.flatMap(({ phase }) => [...phase.entered].map((node) => node.getSourceFile())));
  countUnreached(nestFlowOf(reporter), PLATFORMS, exchanges, [...files]);
  for (const [subject, serving] of served)
    reportLosses(reporter, subject, [
      ...exchangesOf(serving).flatMap(({ losses }) => losses),
      ...serving.earlierLosses,
    ]);
}

function exchangesOf({ passage, extractions, visits }: Serving): Exchange[] {
  return [passage.exchange, ...[...extractions.values(), ...visits].map((it) => it.passage.exchange)];
}

function extractionOf(
  code: Code,
  argument: Argument,
  { extractors: [extractor] }: Applied,
  metadata: RouteMetadata,
): [Argument, Extraction][] {
  if (!extractor) return [];
  const { factory, data, node } = extractor;
  const uses = decoratorsOf(code.checker, argument.node);
  const use = findUse(uses, "createParamDecorator") ?? uses.find(({ known }) => known === undefined);
  const passage = new Passage(nestFlowOf(code), node, metadata);
  const result = passage.run(factory, [data, passage.context], false);
  return [[argument, { name: `@${(use?.wrapper ?? use)?.names[0]}`, node, passage, result }]];
}

function runMethod(code: Code, { node, arguments: taken }: Handler, passage: Passage, lineage: Lineage): void {
  const args = taken.map((argument) => {
    const uses = decoratorsOf(code.checker, argument.node);
    if (findUse(uses, "Res", "Response")) return passage.response;
    if (findUse(uses, "Next")) return passage.exchange.next;
    const isRequest = findUse(uses, "Req", "Request") && !code.annotations.of(argument.node).ignored;
    return isRequest ? passage.request : UNKNOWN;
  });
  const controller = lineage.classes[0]?.value;
  const isScoped = controller !== undefined && isRequestScoped(code, controller.node);
  if (!isScoped && args.every((it) => it === UNKNOWN)) return;
  const make = (made: Class): Value => (isScoped ? scopedInstanceOf(code, made, passage) : instanceOfClass(code, made));
  const callee = calleeOf(code, lineage, node, make);
  if (!callee) return;
  passage.writesReply = args.includes(passage.response);
  passage.run(callee, args, false);
}

function calleeOf(
  code: Code,
  lineage: Lineage,
  node: ts.Declaration,
  make: (controller: Class) => Value,
): Closure | undefined {
  const [home, controller] = [homeOf(lineage, node), lineage.classes[0]?.value];
  if (!home || !controller || !ts.isMethodDeclaration(node)) return undefined;
  const self = make(controller);
  return { ...closureOf(nestFlowOf(code), node, home.scope), self, home };
}
