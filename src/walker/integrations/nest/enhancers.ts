import { ts } from "ts-morph";
import { declaredName } from "../../compiler/symbols";
import { invoke } from "../../flow/calls";
import { construct } from "../../flow/classes";
import { memberOf, setMember } from "../../flow/members";
import { flattened, isNullish, optionsOf, sourcesOf, UNKNOWN } from "../../flow/values";
import type { Call, Class, Instance, Value } from "../../flow/values";
import type { Code } from "../../source/code";
import { Question } from "../../source/memo";
import { Applied } from "./applying";
import { reflectorOf } from "./context";
import { useOf } from "./decorators";
import { nestFlowOf, valueAt } from "./flow";
import { isIdle } from "./idle-decorators";

/* Finds the code that stands around a route. NestJS calls guards, interceptors and pipes its enhancers. */

/** The exports of NestJS that `callNest` knows. Its other decorators run no code of the user's. */
const APPLIED = [
  ...["UseGuards", "UseInterceptors", "UsePipes", "SetMetadata"],
  ...["applyDecorators", "createParamDecorator", "createDecorator"],
];

/** An instance of a guard, an interceptor, a pipe or a middleware of the user's own. */
export interface Enhancer {
  name: string;
  /** Its class, or the object or function that stands for one. */
  node: ts.Node;
  /** The same for each use of one class or instance. */
  identity: object;
  value: Value;
}

const INSTANCE = new Question<Value>();

/** Runs the decorators of a class, a method or a parameter that is written in `home`. */
export function appliedTo(code: Code, node: ts.HasDecorators, home: Class | undefined): Applied {
  const flow = nestFlowOf(code);
  const applied = new Applied(flow);
  const earlierLosses = flow.phase.losses.length;
  for (const decorator of ts.getDecorators(node) ?? []) {
    const { expression } = decorator;
    const use = useOf(code.checker, expression);
    if (use.known === undefined ? isIdle(code, use, home) : !APPLIED.includes(use.known)) continue;
    const target = applied.targetFor(`@${use.names[0]}`);
    const callee = valueAt(code, expression, home);
    if (callee.kind === "library") continue;
    // A decorator is a call of its expression in all but syntax.
    invoke(flow, { node: decorator as ts.Node as Call["node"], callee, args: [target, UNKNOWN, target] });
  }
  applied.losses.push(...flow.phase.losses.splice(earlierLosses));
  return applied;
}

/** What a decorator or the app is given, sorted by whether its code can be read. */
export interface Found {
  own: Enhancer[];
  /** From packages. */
  foreign: Value[];
  /** Where the flow does not know what is given. */
  lost: ts.Node[];
}

export function enhancersIn(code: Code, given: readonly Value[]): Found {
  const found: Found = { own: [], foreign: [], lost: [] };
  for (const value of flattened(given.flatMap(optionsOf)).flatMap(optionsOf).map(askedFor)) {
    if (value.kind === "library") found.foreign.push(value);
    else if (value.kind === "unknown") found.lost.push(...sourcesOf(value).slice(0, 1));
    else if (!isNullish(value)) found.own.push(...enhancerOf(code, value));
  }
  return found;
}

/** `app.get(AuditInterceptor)` gives an instance of that class. */
function askedFor(value: Value): Value {
  const args = value.kind === "library" ? value.steps.at(-1)!.args : value.kind === "unknown" ? value.args : [];
  const made = sourcesOf(value).at(-1);
  return args?.[0]?.kind === "class" && made && ts.isCallExpression(made) ? args[0] : value;
}

function enhancerOf(code: Code, given: Value): Enhancer[] {
  const value = given.kind === "class" ? instanceOfClass(code, given) : given;
  if (value.kind === "function") return [{ name: nameOf(value.node), node: value.node, identity: value.node, value }];
  if (value.kind !== "object") return [];
  const node = value.class?.node ?? sourcesOf(value).at(-1);
  if (!node || (ts.isClassLike(node) && code.annotations.of(node).ignored)) return [];
  injectReflector(code, value);
  return [{ name: nameOf(node), node, identity: value.members, value }];
}

/** As the injector makes it. What the constructor is given is known by its type alone. */
export function instanceOfClass(code: Code, made: Class): Value {
  return code.memo.remember(made.statics, INSTANCE, () => construct(nestFlowOf(code), made));
}

function injectReflector(code: Code, instance: Instance): void {
  const { checker } = code;
  const flow = nestFlowOf(code);
  const symbol = instance.class && checker.getTypeAtLocation(instance.class.node).getSymbol();
  for (const { name, valueDeclaration } of symbol ? checker.getDeclaredTypeOfSymbol(symbol).getProperties() : []) {
    const { type } = (valueDeclaration ?? {}) as Partial<ts.PropertyDeclaration>;
    const typeName = type && ts.isTypeReferenceNode(type) && ts.isIdentifier(type.typeName) && type.typeName;
    if (typeName && useOf(checker, typeName).known === "Reflector") setMember(flow, instance, name, reflectorOf(flow));
  }
}

/** Undefined when only a parent from a package has it. */
export function methodOf(code: Code, { value }: Enhancer, name: string): Value | undefined {
  const member = value.kind === "function" ? value : memberOf(nestFlowOf(code), value, name);
  return member.kind === "function" ? { self: value, ...member } : undefined;
}

function nameOf(node: ts.Node): string {
  const named = ts.findAncestor(node, (it) => declaredName(it as ts.NamedDeclaration) !== undefined);
  const name = named && declaredName(named as ts.NamedDeclaration);
  if (name === undefined) return "without a name";
  return named === node || named === node.parent ? name : `in ${name}`;
}
