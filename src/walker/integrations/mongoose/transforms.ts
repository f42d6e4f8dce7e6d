import { ts } from "ts-morph";
import {
  calledName,
  isTransparent,
  nodesIn,
  returnedBy,
  unwrapped,
  type WrittenFunction,
} from "../../values/functions";

/** What a function does to the plain object of a document on its way to JSON. */
export interface Changes {
  removed: Set<string>;
  assigned: Map<string, ts.Expression>;
  /** It returns a new object, with only the keys that it assigns. */
  startsEmpty: boolean;
  /** The first place where it does something else with the object. */
  unread?: ts.Node;
}

/** A `transform` gets the object as its second argument. A `toJSON` method makes it with `this.toObject()`. */
export function changesBy(checker: ts.TypeChecker, transform: WrittenFunction, isMethod: boolean): Changes {
  const reader = new ChangeReader(checker, transform);
  const given = isMethod ? undefined : transform.parameters.filter(({ name }) => name.getText() !== "this")[1];
  if (given) reader.readBinding(given.name);
  const rest = transform.parameters.find(({ dotDotDotToken }) => dotDotDotToken);
  if (rest && !isMethod && (!given || given === rest)) reader.changes.unread = rest;
  for (const call of nodesIn(transform.body, ts.isCallExpression)) {
    if (calledName(call) === "toObject") reader.readUse(call);
  }
  for (const returned of returnedBy(transform)) reader.readResult(unwrapped(returned));
  return reader.changes;
}

class ChangeReader {
  readonly changes: Changes = { removed: new Set(), assigned: new Map(), startsEmpty: false };
  /** The expressions that stand for the object. */
  private readonly uses = new Set<ts.Node>();

  constructor(
    private readonly checker: ts.TypeChecker,
    private readonly transform: WrittenFunction,
  ) {}

  /** A name for the object, or a pattern that takes it apart. */
  readBinding(name: ts.BindingName): void {
    if (ts.isIdentifier(name)) {
      const symbol = this.checker.getSymbolAtLocation(name);
      const isUse = (it: ts.Identifier): boolean => it !== name && this.symbolOf(it) === symbol;
      for (const use of nodesIn(this.transform.body, ts.isIdentifier).filter(isUse)) this.readUse(use);
      return;
    }
    if (!ts.isObjectBindingPattern(name)) return;
    const { elements } = name;
    const rest = elements.find(({ dotDotDotToken }) => dotDotDotToken);
    if (!rest) return;
    for (const each of elements.filter((it) => it !== rest)) this.remove(keyOf(each.propertyName ?? each.name), each);
    this.readBinding(rest.name);
  }

  readUse(node: ts.Node): void {
    this.uses.add(node);
    const { parent } = outermost(node);
    if (isAccess(parent) && parent.expression === outermost(node)) this.readAccess(parent);
    else if (ts.isVariableDeclaration(parent)) this.readBinding(parent.name);
    else if (ts.isSpreadAssignment(parent) && this.isResult(parent.parent)) return;
    else if (!this.isResult(node)) this.giveUp(parent);
  }

  readResult(result: ts.Expression): void {
    if (this.uses.has(result)) return;
    if (!ts.isObjectLiteralExpression(result)) return this.giveUp(result);
    if (!result.properties.some(ts.isSpreadAssignment)) this.changes.startsEmpty = true;
    for (const property of result.properties) {
      if (ts.isPropertyAssignment(property)) this.assign(keyOf(property.name), property.initializer);
      else if (ts.isShorthandPropertyAssignment(property)) this.assign(property.name.text, property.name);
      else if (!ts.isSpreadAssignment(property) || !this.uses.has(unwrapped(property.expression)))
        this.giveUp(property);
    }
  }

  private readAccess(access: Access): void {
    const key = ts.isPropertyAccessExpression(access) ? access.name.text : textOf(access.argumentExpression);
    let whole = outermost(access);
    while (isAccess(whole.parent) && whole.parent.expression === whole) whole = outermost(whole.parent);
    const { parent } = whole;
    const value = assignedTo(whole);
    if (!value && !ts.isDeleteExpression(parent)) return;
    if (whole !== outermost(access)) this.giveUp(parent);
    else if (value) this.assign(key, value);
    else this.remove(key, parent);
  }

  private assign(key: string | undefined, value: ts.Expression): void {
    if (key === undefined) this.giveUp(value.parent);
    else if (value.getText() === "undefined") this.changes.removed.add(key);
    else this.changes.assigned.set(key, value);
  }

  private remove(key: string | undefined, place: ts.Node): void {
    if (key === undefined) this.giveUp(place);
    else this.changes.removed.add(key);
  }

  private giveUp(place: ts.Node): void {
    this.changes.unread ??= place;
  }

  private isResult(node: ts.Node): boolean {
    return returnedBy(this.transform).some((it) => unwrapped(it) === node);
  }

  /** The name in `{ ret }` stands for the property, not for the variable. */
  private symbolOf(name: ts.Identifier): ts.Symbol | undefined {
    return ts.isShorthandPropertyAssignment(name.parent)
      ? this.checker.getShorthandAssignmentValueSymbol(name.parent)
      : this.checker.getSymbolAtLocation(name);
  }
}

type Access = ts.PropertyAccessExpression | ts.ElementAccessExpression;

function isAccess(node: ts.Node): node is Access {
  return ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node);
}

/** With the casts and parentheses around it. */
function outermost(node: ts.Node): ts.Node {
  return isTransparent(node.parent) ? outermost(node.parent) : node;
}

function assignedTo(node: ts.Node): ts.Expression | undefined {
  const { parent } = node;
  if (!ts.isBinaryExpression(parent) || parent.left !== node) return undefined;
  const { kind } = parent.operatorToken;
  return kind >= ts.SyntaxKind.FirstAssignment && kind <= ts.SyntaxKind.LastAssignment ? parent.right : undefined;
}

function keyOf(name: ts.Node): string | undefined {
  return ts.isIdentifier(name) ? name.text : textOf(name);
}

function textOf(node: ts.Node): string | undefined {
  return ts.isStringLiteralLike(node) ? node.text : undefined;
}
