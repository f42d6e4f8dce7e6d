import { ts } from "ts-morph";
import { isTypedArrayName } from "../../model/typed-arrays";
import type { Value } from "../../model/types";
import { declaredName, hasModifier, isPlatformSymbol, symbolAt } from "../compiler/symbols";
import { presentMembersOf } from "../compiler/types";
import type { Code } from "../source/code";
import { Question } from "../source/memo";
import { evaluate, isUndefined, valueOfItems, type Bindings, type Entries } from "./evaluate";
import { scalarOf } from "./operators";

const ZONED_DATE = /^\d{4}-\d\d-\d\d(?:T[\d:.]+(?:Z|[+-]\d\d:\d\d))?$/;
const LONGEST_BLANK_BYTES = 4096;
const FALLBACKS = [ts.SyntaxKind.QuestionQuestionToken, ts.SyntaxKind.BarBarToken];
const HIDDEN = ts.ModifierFlags.NonPublicAccessibilityModifier | ts.ModifierFlags.Static;

const CONSTRUCTING = new Question<{ now: boolean }>();

/** What a class member starts as: its initialiser, its parameter's default, or what the constructor assigns to it. */
export function initialiserOf(code: Code, member: ts.Declaration): ts.Expression | undefined {
  if (ts.isParameter(member)) return member.initializer;
  if (!ts.isPropertyDeclaration(member)) return undefined;
  const assigned = constructorOf(member.parent)
    ?.body?.statements.map(assignmentIn)
    .findLast((it) => it?.name === declaredName(member))?.value;
  if (!assigned) return member.initializer;
  const source = ts.isIdentifier(assigned) ? symbolAt(code.checker, assigned)?.valueDeclaration : undefined;
  if (source && (ts.isParameter(source) || ts.isBindingElement(source)))
    return source.initializer ?? member.initializer;
  // `this.tags = tags ?? []`
  const hasFallback =
    ts.isBinaryExpression(assigned) && FALLBACKS.includes(assigned.operatorToken.kind) && !evaluate(code, assigned);
  const fallback = hasFallback ? assigned.right : assigned;
  return evaluate(code, fallback) ? fallback : member.initializer;
}

function constructorOf(node: ts.ClassLikeDeclaration): ts.ConstructorDeclaration | undefined {
  return node.members.find(
    (member): member is ts.ConstructorDeclaration => ts.isConstructorDeclaration(member) && member.body !== undefined,
  );
}

function assignmentIn(statement: ts.Statement): { name: string; value: ts.Expression } | undefined {
  if (!ts.isExpressionStatement(statement) || !ts.isBinaryExpression(statement.expression)) return undefined;
  const { left, operatorToken, right } = statement.expression;
  const isOwn = ts.isPropertyAccessExpression(left) && left.expression.kind === ts.SyntaxKind.ThisKeyword;
  return isOwn && operatorToken.kind === ts.SyntaxKind.EqualsToken ? { name: left.name.text, value: right } : undefined;
}

/** The value of `new X(...)`. */
export function construct(code: Code, node: ts.NewExpression, bindings: Bindings): Value | undefined {
  const { checker } = code;
  const symbol = symbolAt(checker, node.expression);
  if (isPlatformSymbol(symbol)) {
    const args = valueOfItems(node.arguments ?? [], (arg) => evaluate(code, arg, bindings));
    return args?.kind === "items" && args.items.length <= 1 ? platformValue(symbol!.name, args.items[0]) : undefined;
  }
  const declaration = symbol?.valueDeclaration;
  if (!declaration || !ts.isClassLike(declaration) || checker.getDeclaredTypeOfSymbol(symbol).getProperty("toJSON"))
    return undefined;
  const isBusy = code.memo.remember(declaration, CONSTRUCTING, () => ({ now: false }));
  if (isBusy.now) return undefined;
  // Where a parent or a union is expected, the class's own defaults are all that tells it apart.
  const expected = presentMembersOf(checker.getContextualType(node) ?? checker.getTypeAtLocation(node));
  const spellsOutDefaults = expected.length !== 1 || expected[0]!.symbol !== symbol;
  const entries = new Map<string, Value>();
  isBusy.now = true;
  const isConstant = runConstructor(code, declaration, node.arguments ?? [], bindings, { entries, spellsOutDefaults });
  isBusy.now = false;
  return isConstant ? { kind: "entries", entries: [...entries] } : undefined;
}

interface Instance {
  entries: Map<string, Value>;
  spellsOutDefaults: boolean;
}

/** Follows a constructor that only passes its arguments on. False for one that does anything else. */
function runConstructor(
  code: Code,
  node: ts.ClassLikeDeclaration,
  args: readonly ts.Expression[],
  outer: Bindings,
  instance: Instance,
): boolean {
  const { checker } = code;
  const constructor = constructorOf(node);
  const parentName = node.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types[0]
    ?.expression;
  const parent = parentName && symbolAt(checker, parentName)?.valueDeclaration;
  if (parentName && (!parent || !ts.isClassLike(parent))) return false;
  const bindings = new Map<ts.Symbol, Value | undefined>();
  const set = (member: ts.NamedDeclaration | undefined, value: Value | undefined): void => {
    const name = member && declaredName(member);
    if (name === undefined || !value || hasModifier(member!, HIDDEN) || code.annotations.of(member!).ignored) return;
    instance.entries.set(name, value);
  };

  for (const [index, parameter] of (constructor?.parameters ?? []).entries()) {
    const given = args[index] && !isUndefined(args[index]) ? args[index] : undefined;
    const value = given
      ? evaluate(code, given, outer)
      : parameter.initializer && evaluate(code, parameter.initializer, bindings);
    if ((given && !value) || !ts.isIdentifier(parameter.name) || parameter.dotDotDotToken) return false;
    bindings.set(checker.getSymbolAtLocation(parameter.name)!, value);
  }
  const statements = constructor?.body!.statements ?? [];
  const superCall = superCallIn(constructor);
  if (
    parent &&
    !runConstructor(
      code,
      parent as ts.ClassLikeDeclaration,
      superCall?.arguments ?? args,
      superCall ? bindings : outer,
      instance,
    )
  )
    return false;

  for (const [parameter, value] of bindings) {
    const declared = parameter.valueDeclaration as ts.ParameterDeclaration;
    if (ts.isParameterPropertyDeclaration(declared, declared.parent)) set(declared, value);
  }
  for (const member of instance.spellsOutDefaults ? node.members.filter(ts.isPropertyDeclaration) : []) {
    set(member, member.initializer && evaluate(code, member.initializer));
  }
  return statements.every((statement) => {
    const copied = copiedIn(code, statement);
    if (copied) {
      const source = evaluate(code, copied, bindings);
      const type = checker.getTypeAtLocation(node);
      for (const [name, value] of source?.kind === "entries" ? source.entries : [])
        set(type.getProperty(name)?.valueDeclaration, value);
      const parameter = symbolAt(checker, copied)?.valueDeclaration;
      return source ? source.kind === "entries" : !!parameter && ts.isParameter(parameter) && !parameter.initializer;
    }
    const assignment = assignmentIn(statement);
    const value = assignment && evaluate(code, assignment.value, bindings);
    if (value) set(checker.getTypeAtLocation(node).getProperty(assignment.name)?.valueDeclaration, value);
    return value !== undefined || statement === superCall?.parent;
  });
}

/** The `values` of `Object.assign(this, values)`. */
function copiedIn({ checker }: Code, statement: ts.Statement): ts.Expression | undefined {
  const call = ts.isExpressionStatement(statement) ? statement.expression : undefined;
  if (!call || !ts.isCallExpression(call) || !ts.isPropertyAccessExpression(call.expression)) return undefined;
  const owner = symbolAt(checker, call.expression.expression);
  const isAssign = isPlatformSymbol(owner) && owner!.name === "Object" && call.expression.name.text === "assign";
  const [target, values, more] = call.arguments;
  return isAssign && target?.kind === ts.SyntaxKind.ThisKeyword && !more ? values : undefined;
}

function platformValue(name: string, argument: Value | undefined): Value | undefined {
  const scalar = scalarOf(argument);
  const items = argument === undefined ? [] : argument.kind === "items" ? argument.items : undefined;
  if (name === "Date") {
    // A time without a zone would depend on the machine.
    const date =
      typeof scalar === "number" || ZONED_DATE.test(String(scalar)) ? new Date(scalar as number | string) : undefined;
    return date && date.getUTCFullYear() >= 1 && date.getUTCFullYear() <= 9999
      ? { kind: "date", iso: date.toISOString() }
      : undefined;
  }
  const isTypedArray = name === "Uint8Array" || isTypedArrayName(name);
  if (
    isTypedArray &&
    typeof scalar === "number" &&
    Number.isInteger(scalar) &&
    scalar >= 0 &&
    scalar <= LONGEST_BLANK_BYTES
  ) {
    return { kind: "items", items: Array.from({ length: scalar }, () => ({ kind: "literal", value: 0 })) };
  }
  if (name === "Set" || isTypedArray || (name === "Array" && argument === undefined))
    return items && { kind: "items", items };
  if (name !== "Map" || !items) return undefined;
  const entries = items.map((pair) =>
    pair.kind === "items" ? [scalarOf(pair.items[0])?.toString(), pair.items[1]] : [],
  );
  return entries.every(([key, value]) => key !== undefined && value !== undefined)
    ? { kind: "entries", entries: [...new Map(entries as Entries)] }
    : undefined;
}

/** The default that a class's constructor gives an inherited member: `super(id, 250)` or `this.hp = 250`. */
export function inheritedDefault(code: Code, owner: ts.Type, name: string): Value | undefined {
  const node = owner.symbol?.valueDeclaration;
  return node && ts.isClassLike(node) && constructorOf(node) ? startingValue(code, node, name, [], true) : undefined;
}

/**
 * The constant that an instance of a class starts with in one member: whatever its constructor is given, or with
 * `usesDefaults` when it is given nothing.
 */
export function startingValue(
  code: Code,
  node: ts.ClassLikeDeclaration,
  name: string,
  given: readonly (Value | undefined)[] = [],
  usesDefaults = false,
): Value | undefined {
  const constructor = constructorOf(node);
  const parameters = constructor?.parameters ?? [];
  const args = parameters.map(
    ({ initializer }, index) => given[index] ?? (usesDefaults && initializer ? evaluate(code, initializer) : undefined),
  );
  const bindings: Bindings = new Map(
    parameters.map((parameter, index) => [code.checker.getSymbolAtLocation(parameter.name)!, args[index]]),
  );
  const assigned = constructor?.body!.statements.map(assignmentIn).findLast((it) => it?.name === name)?.value;
  const initialiser = node.members
    .filter(ts.isPropertyDeclaration)
    .find((member) => declaredName(member) === name)?.initializer;
  if (assigned ?? initialiser) return evaluate(code, (assigned ?? initialiser)!, bindings);
  const own = parameters.findIndex(
    (it) => ts.isParameterPropertyDeclaration(it, it.parent) && declaredName(it) === name,
  );
  if (own >= 0) return args[own];
  const parent = parentOf(code, node);
  const passed = superCallIn(constructor)?.arguments.map((arg) => evaluate(code, arg, bindings));
  return parent && parent !== node ? startingValue(code, parent, name, passed ?? given, usesDefaults) : undefined;
}

function parentOf({ checker }: Code, node: ts.ClassLikeDeclaration): ts.ClassLikeDeclaration | undefined {
  const parent = checker.getTypeAtLocation(node).getBaseTypes()?.[0]?.symbol?.valueDeclaration;
  return parent && ts.isClassLike(parent) ? parent : undefined;
}

function superCallIn(constructor: ts.ConstructorDeclaration | undefined): ts.CallExpression | undefined {
  return constructor
    ?.body!.statements.map((statement) => (ts.isExpressionStatement(statement) ? statement.expression : statement))
    .find(
      (call): call is ts.CallExpression =>
        ts.isCallExpression(call) && call.expression.kind === ts.SyntaxKind.SuperKeyword,
    );
}
