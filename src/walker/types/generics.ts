import { ts } from "ts-morph";
import type { NamedRef } from "../../model/types";
import { withDefaultArguments } from "../compiler/internals";
import {
  hasModifier,
  isGeneric,
  isParameterUse,
  isPlatformSymbol,
  symbolAt,
  typeDeclarationsOf,
} from "../compiler/symbols";
import {
  ABSENT,
  aliasArgumentsOf,
  isClassOrInterface,
  isFunction,
  literalOf,
  membersOf,
  presentMembersOf,
  typeArgumentsOf,
} from "../compiler/types";
import { refTo, type Draft } from "../drafts/drafts";
import type { Code } from "../source/code";
import { Question } from "../source/memo";
import { passesArgumentOn } from "./built-ins";
import { isErasedGeneric } from "./erased-generics";
import { presentRef, refOf } from "./references";
import { entered, partSite, type Site } from "./sites";
import type { Walk } from "./walk";

/** A generic together with its arguments. */
export interface GenericUse {
  symbol: ts.Symbol;
  args: readonly ts.Type[];
}

const TYPES_OF_USES = new Question<Map<string, ts.Type>>();
const EXPRESSIBLE = new Question<Set<ts.Symbol>>();
const PASSES_PARAMETERS_TO = new Question<ts.Symbol[] | undefined>();

export function genericUseOf(walk: Walk, type: ts.Type): GenericUse | undefined {
  const { checker } = walk;
  if (isClassOrInterface(type))
    return isGeneric(type.symbol) ? { symbol: type.symbol, args: typeArgumentsOf(checker, type) } : undefined;
  const args = aliasArgumentsOf(checker, type);
  if (args.length > 0) return isErasedGeneric(walk, type.aliasSymbol) ? undefined : { symbol: type.aliasSymbol!, args };
  // `type UserResult = Result<User>`: the checker keeps the outer name only.
  const [alias] = typeDeclarationsOf(type.aliasSymbol);
  if (!alias || !ts.isTypeAliasDeclaration(alias) || !ts.isTypeReferenceNode(alias.type)) return undefined;
  const { typeName, typeArguments } = alias.type;
  const symbol = symbolAt(checker, typeName);
  const [generic] = typeDeclarationsOf(symbol);
  if (!generic || !ts.isTypeAliasDeclaration(generic) || !generic.typeParameters) return undefined;
  if (isErasedGeneric(walk, symbol)) return undefined;
  const written = typeArguments?.map((node) => checker.getTypeFromTypeNode(node)) ?? [];
  return written.some((arg) => arg.isTypeParameter())
    ? undefined
    : { symbol: symbol!, args: withDefaultArguments(checker, symbol!, written) };
}

/** One type for all equal uses. An imported `Patch` and `Patch<Unit>` are two to the checker, though `Unit` is the default. */
export function sharedTypeOf(code: Code, { symbol, args }: GenericUse, type: ts.Type): ts.Type {
  const uses = code.memo.remember(symbol, TYPES_OF_USES, () => new Map());
  const key = args.map((arg) => code.memo.idOf(arg)).join();
  if (!uses.has(key)) uses.set(key, type);
  return uses.get(key)!;
}

/** Whether a C# generic can stand for this use. Literal and undefined arguments change the members themselves. */
export function isGenericInCSharp(code: Code, { symbol, args }: GenericUse): boolean {
  const changesMembers = (arg: ts.Type): boolean =>
    presentMembersOf(arg).length === 0 ||
    membersOf(arg).some((member) => member.flags & ABSENT || isFunction(member)) ||
    (!arg.isUnion() && literalOf(code.checker, arg) !== undefined);
  return !isPlatformSymbol(symbol) && !args.some(changesMembers) && isExpressible(code, symbol);
}

export function genericRef(walk: Walk, draft: Draft, type: ts.Type, args: readonly ts.Type[], site: Site): NamedRef {
  const inside = entered({ ...site, isCase: false }, type, draft);
  const siteOf = (index: number): Site =>
    args.length > 1 || site.suffix === "" ? partSite(inside, args.length > 1 ? `Item${index + 1}` : "Item") : inside;
  return { ...refTo(draft), args: args.map((arg, index) => refOf(walk, arg, siteOf(index))) };
}

/** Notes each constraint that names a class. The finishing pass keeps it if every use inherits from that class. */
export function addConstraints(walk: Walk, { declaration }: Draft, site: Site): void {
  site.scope.parameters.forEach((parameter, index) => {
    const constraint = parameter.getConstraint();
    if (!constraint || !(isClassOrInterface(constraint) || constraint.aliasSymbol) || constraint.isUnion()) return;
    const [ref] = walk.problems.collect(() => presentRef(walk, constraint, partSite(site, "Constraint")));
    if (ref.kind === "named" && ref.args.length === 0) declaration.typeParameters[index]!.constraint = ref;
  });
}

/** Whether a generic uses its parameters only where C# can: as the whole type of a member, an item or an argument. */
export function isExpressible(code: Code, symbol: ts.Symbol): boolean {
  // What a generic passes its parameters to must be expressible too, and that may lead back to it.
  const proven = code.memo.remember(code.program, EXPRESSIBLE, () => new Set<ts.Symbol>());
  const needed = new Set([symbol]);
  for (const generic of needed) {
    if (proven.has(generic)) continue;
    const passedTo = code.memo.remember(generic, PASSES_PARAMETERS_TO, () => scanParameters(code, generic));
    if (passedTo === undefined) return false;
    for (const next of passedTo) needed.add(next);
  }
  for (const generic of needed) proven.add(generic);
  return true;
}

function scanParameters(code: Code, generic: ts.Symbol): ts.Symbol[] | undefined {
  const passedTo: ts.Symbol[] = [];
  const isSound = typeDeclarationsOf(generic).every((declaration) => {
    if (ts.isEnumDeclaration(declaration)) return true;
    const misuses = (node: ts.Node): boolean | undefined => {
      if (isLeftOut(code, node)) return false;
      const isUse = isParameterUse(node, declaration.typeParameters);
      return isUse ? !standsPlainly(code, node, declaration, passedTo) : ts.forEachChild(node, misuses);
    };
    return !ts.forEachChild(declaration, (child) => !ts.isTypeParameterDeclaration(child) && misuses(child));
  });
  return isSound ? passedTo : undefined;
}

function isLeftOut(code: Code, node: ts.Node): boolean {
  if (ts.isHeritageClause(node)) return node.token === ts.SyntaxKind.ImplementsKeyword;
  if (ts.isParameter(node))
    return !ts.isParameterPropertyDeclaration(node, node.parent) && !ts.isIndexSignatureDeclaration(node.parent);
  if (ts.isPropertyDeclaration(node) || ts.isPropertySignature(node)) {
    const { ignored, hint } = code.annotations.of(node);
    return (
      ignored ||
      (hint !== undefined && !hint.isPattern) ||
      hasModifier(node, ts.ModifierFlags.NonPublicAccessibilityModifier | ts.ModifierFlags.Static)
    );
  }
  if (
    ts.isConstructorDeclaration(node) ||
    ts.isIndexSignatureDeclaration(node) ||
    ts.isExpressionWithTypeArguments(node)
  )
    return false;
  return ts.isFunctionLike(node) || ts.isBlock(node) || ts.isDecorator(node) || ts.isNewExpression(node);
}

function standsPlainly(code: Code, use: ts.Node, declaration: ts.Node, passedTo: ts.Symbol[]): boolean {
  let isInsideObject = false;
  for (let node = use; node.parent !== declaration; node = node.parent) {
    const { parent } = node;
    if (ts.isTypeReferenceNode(parent) || ts.isExpressionWithTypeArguments(parent)) {
      const target = symbolAt(code.checker, ts.isTypeReferenceNode(parent) ? parent.typeName : parent.expression);
      if (!target) return false;
      if (passesArgumentOn(code, target, parent.typeArguments!.indexOf(node as ts.TypeNode))) continue;
      if (target.name === "Partial" && ts.isTypeReferenceNode(node) && node.typeName.getText() === "Record") continue;
      if (isPlatformSymbol(target) || typeDeclarationsOf(target).length === 0) return false;
      passedTo.push(target);
      isInsideObject ||=
        !code.checker.getDeclaredTypeOfSymbol(target).isUnion() &&
        !code.checker.getDeclaredTypeOfSymbol(target).isTypeParameter();
    } else if (ts.isIntersectionTypeNode(parent)) {
      if (!isInsideObject) return false;
    } else if (ts.isTypeLiteralNode(parent)) isInsideObject = true;
    else if (!holdsPlainly(parent, node)) return false;
  }
  return true;
}

function holdsPlainly(parent: ts.Node, child: ts.Node): boolean {
  if (ts.isTypeOperatorNode(parent)) return parent.operator === ts.SyntaxKind.ReadonlyKeyword;
  if (ts.isRestTypeNode(parent) || (ts.isNamedTupleMember(parent) && parent.dotDotDotToken))
    return ts.isArrayTypeNode(child);
  if (ts.isMappedTypeNode(parent)) return child === parent.type && ts.isToken(parent.typeParameter.constraint!);
  const plainKinds = [
    ...[
      ts.isUnionTypeNode,
      ts.isArrayTypeNode,
      ts.isTupleTypeNode,
      ts.isNamedTupleMember,
      ts.isOptionalTypeNode,
      ts.isParenthesizedTypeNode,
    ],
    ...[
      ts.isPropertySignature,
      ts.isPropertyDeclaration,
      ts.isIndexSignatureDeclaration,
      ts.isHeritageClause,
      ts.isConstructorDeclaration,
    ],
  ];
  return ts.isParameter(parent)
    ? !ts.isIndexSignatureDeclaration(parent.parent)
    : plainKinds.some((isKind) => isKind(parent));
}
