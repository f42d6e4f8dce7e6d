import { ts } from "ts-morph";
import { LIMITS } from "../../model/limits";
import { declaredName, hasModifier } from "../compiler/symbols";
import { callClosure, closureOf } from "./calls";
import { evaluate } from "./expressions";
import type { Flow } from "./flow";
import { lose } from "./losses";
import { memberOf, newObject, setMember } from "./members";
import { held, keyOf, readMutable, valueOfDeclaration } from "./names";
import type { Scope } from "./scope";
import { runStatement } from "./statements";
import { UNKNOWN, type Class, type Instance, type Value } from "./values";

const MAX_NESTING = 2;

/** What runs where a class is declared. A decorator is given nothing known, so the rows that it adds are unknown too. */
export function defineClass(flow: Flow, node: ts.ClassDeclaration, scope: Scope): void {
  for (const block of node.members.filter(ts.isClassStaticBlockDeclaration)) {
    const made = valueOfDeclaration(flow, node, scope);
    if (made.kind === "class") runStatement(flow, block.body, memberScope(flow, made, made));
  }
  const decorated = [node, ...node.members].flatMap((it) => (ts.canHaveDecorators(it) ? [it] : []));
  for (const { expression } of decorated.flatMap((it) => ts.getDecorators(it) ?? [])) {
    let decorator = evaluate(flow, ts.isCallExpression(expression) ? expression.expression : expression, scope);
    for (let calls = ts.isCallExpression(expression) ? 2 : 1; calls > 0 && decorator.kind === "function"; calls--) {
      const args = decorator.node.parameters.map(() => UNKNOWN);
      decorator = callClosure(flow, decorator, args);
    }
  }
}

export function parentOf(flow: Flow, { node, scope }: Class): Class | undefined {
  const [written] = node.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types ?? [];
  const parent = written && evaluate(flow, written.expression, scope);
  return parent?.kind === "class" ? parent : undefined;
}

function lineageOf(flow: Flow, start: Class): Class[] {
  const lineage = [start];
  for (let next = parentOf(flow, start); next && lineage.length < LIMITS.inheritanceDepth; next = parentOf(flow, next))
    lineage.push(next);
  return lineage;
}

export function declarationOfField(flow: Flow, start: Class, key: string): ts.Node | undefined {
  return lineageOf(flow, start)
    .flatMap(({ node }) => node.members.filter(ts.isPropertyDeclaration))
    .find((field) => declaredName(field) === key);
}

/** A method or getter of `self`, which is an instance or the class itself, or a static field. */
export function classMemberOf(flow: Flow, start: Class, key: string, self: Value): Value | undefined {
  const isStatic = self.kind === "class";
  for (const home of lineageOf(flow, start)) {
    const kept = isStatic ? home.statics.get(key) : undefined;
    if (kept) return readMutable(flow, kept);
    const member = home.node.members.findLast(
      (it) =>
        !ts.isSetAccessor(it) && it.name?.getText() === key && hasModifier(it, ts.ModifierFlags.Static) === isStatic,
    );
    if (member && (ts.isMethodDeclaration(member) || ts.isGetAccessor(member)) && member.body) {
      const closure = { ...closureOf(flow, member, home.scope), self, home };
      return ts.isGetAccessor(member) ? callClosure(flow, closure, []) : closure;
    }
    if (member && isStatic && ts.isPropertyDeclaration(member)) return staticField(flow, home, member, key);
  }
  return undefined;
}

function staticField(flow: Flow, home: Class, field: ts.PropertyDeclaration, key: string): Value {
  const cell = { value: UNKNOWN, born: 0 };
  home.statics.set(key, cell);
  const { initializer } = field;
  const read = (): Value =>
    initializer ? held(evaluate(flow, initializer, memberScope(flow, home, home)), field) : UNKNOWN;
  cell.value = flow.within(flow.setup, () => flow.journal.atStart(read));
  return readMutable(flow, cell);
}

function memberScope(flow: Flow, home: Class, self: Value): Scope {
  return { ...flow.innerScope(home.node, home.scope), frame: { self, home, args: [], results: [] } };
}

/** Without `args`, nothing is known of the arguments. */
export function construct(flow: Flow, made: Class, args?: Value[]): Value {
  if (flow.making.filter((node) => node === made.node).length >= MAX_NESTING)
    return lose(flow, { reason: "this class makes instances of itself", node: made.node, values: args });
  const instance: Instance = { ...newObject(flow), class: made };
  flow.making.push(made.node);
  initialise(flow, made, instance, args);
  flow.making.pop();
  return instance;
}

/** Runs the constructor of one class. A child's fields are set when its call of `super` returns. */
export function initialise(flow: Flow, home: Class, self: Value, args: Value[] | undefined): void {
  const constructor = home.node.members.findLast(ts.isConstructorDeclaration);
  const parent = parentOf(flow, home);
  const given = args ?? constructor?.parameters.map(() => UNKNOWN);
  if (!constructor && parent && parent.node !== home.node) initialise(flow, parent, self, args);
  constructor?.parameters.forEach((parameter, index) => {
    if (!ts.isParameterPropertyDeclaration(parameter, constructor)) return;
    const fallback = parameter.initializer && evaluate(flow, parameter.initializer, home.scope);
    setMember(flow, self, parameter.name.text, given?.[index] ?? fallback ?? UNKNOWN);
  });
  if (!constructor || !parent) setFields(flow, home, self);
  if (constructor) callClosure(flow, { ...closureOf(flow, constructor, home.scope), self, home }, given ?? []);
}

export function setFields(flow: Flow, home: Class, self: Value): void {
  const scope = memberScope(flow, home, self);
  for (const field of home.node.members.filter(ts.isPropertyDeclaration)) {
    if (!field.initializer || hasModifier(field, ts.ModifierFlags.Static)) continue;
    setMember(flow, self, keyOf(flow, field.name, scope), evaluate(flow, field.initializer, scope));
  }
}

/**
 * Where the flow has lost a value, as it does at a container for dependency injection, the types may still say which
 * class or function it is. This asks the checker, so it is for values that matter.
 */
export function recovered(flow: Flow, value: Value): Value {
  if (value.kind !== "unknown" && value.kind !== "library") return value;
  for (let source = value.source; source; source = source.previous) {
    const found = ts.isPropertyAccessExpression(source.node) ? recoveredMember(flow, source.node) : undefined;
    if (found && found.kind !== "unknown") return found;
  }
  return value;
}

function recoveredMember(flow: Flow, access: ts.PropertyAccessExpression): Value | undefined {
  const { checker, isOwnFile } = flow.code;
  const isOwn = (node: ts.Node | undefined): node is ts.Node =>
    node !== undefined && isOwnFile(node.getSourceFile()) && !node.getSourceFile().isDeclarationFile;
  const owner = checker.getTypeAtLocation(access.expression).getNonNullableType();
  const made = owner.getSymbol()?.valueDeclaration;
  if (isOwn(made) && ts.isClassLike(made)) return memberOf(flow, someInstanceOf(flow, made), access.name.text);
  const member = owner.getProperty(access.name.text)?.valueDeclaration;
  return isOwn(member) && ts.isObjectLiteralExpression(member.parent) ? valueOfDeclaration(flow, member) : undefined;
}

/** One instance for each class, made with unknown arguments. */
export function someInstanceOf(flow: Flow, node: ts.ClassLikeDeclaration): Value {
  if (!flow.instances.has(node)) {
    const made = valueOfDeclaration(flow, node);
    const make = (): Value => (made.kind === "class" ? construct(flow, made) : UNKNOWN);
    flow.instances.set(node, UNKNOWN);
    flow.instances.set(
      node,
      flow.within(flow.setup, () => flow.journal.atStart(make)),
    );
  }
  return flow.instances.get(node)!;
}
