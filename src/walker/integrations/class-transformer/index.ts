import { ts } from "ts-morph";
import type { Integration } from "../../seam/integration";
import type { MemberRules } from "../../seam/member-rules";
import type { Code } from "../../source/code";
import { Question } from "../../source/memo";
import { isOptionSet, optionOf } from "../shared/arguments";
import { classOf } from "../shared/class-members";
import { findUse, type Use } from "../shared/decorators";
import { decoratorsOf, PACKAGES } from "./decorators";
import { copyRules } from "./serializers";

export const classTransformer: Integration = { packages: PACKAGES, member: transformedMember };

const EXCLUDES = new Question<boolean>();

function transformedMember(symbol: ts.Symbol, owner: ts.Type, code: Code): MemberRules | undefined {
  const { checker } = code;
  const declaringClass = classOf(symbol);
  if (!declaringClass) return undefined;
  const uses = usesOn(checker, symbol);
  const transformerUses = [...uses, ...inheritedUses(checker, declaringClass, symbol.name)];
  const expose = findUse(transformerUses, "Expose");
  const exclusions = transformerUses.filter(({ known }) => known === "Exclude");

  // @Exclude on a class keeps only what is exposed, of what it inherits too.
  const holders = (owner.isIntersection() ? owner.types : [owner]).filter((it) => it.getProperty(symbol.name));
  const needsExpose = [declaringClass, ...holders.map((it) => it.getSymbol()?.valueDeclaration)].some(
    (node) =>
      node && ts.isClassLike(node) && code.memo.remember(node, EXCLUDES, () => excludesByDefault(checker, node)),
  );
  const reaches = (use: Use | undefined, otherSide: string): boolean =>
    use !== undefined && !isOptionSet(checker, use.args[0], otherSide);
  const isSent = (otherSide: string): boolean =>
    !exclusions.some((use) => reaches(use, otherSide)) && (!needsExpose || reaches(expose, otherSide));
  const [inRequest, inReply] = [isSent("toPlainOnly"), isSent("toClassOnly")];
  if (!inRequest && !inReply) return { hidden: true };

  const exposeOption = (key: string): ts.Expression | undefined => optionOf(checker, expose?.args[0], key);
  // What `{ ...user }` makes is no instance, so class-transformer renames nothing in it.
  const isCopy = (owner.getSymbol()?.flags ?? 0) & (ts.SymbolFlags.ObjectLiteral | ts.SymbolFlags.Variable);
  const name = isCopy ? undefined : exposeOption("name");
  const key = name && checker.getTypeAtLocation(name);
  const optional = ["groups", "since", "until"].some(exposeOption);
  return {
    ...copyRules(code, symbol, declaringClass),
    ...(expose && { exposed: true }),
    ...(key?.isStringLiteral() && { key: key.value }),
    ...(optional && { optional: true }),
    ...(expose && isComputed(symbol) && { onlyIn: "reply" }),
    ...(inRequest !== inReply && { optional: true, onlyIn: inRequest ? "request" : "reply" }),
  };
}

function usesOn(checker: ts.TypeChecker, symbol: ts.Symbol): Use[] {
  return symbol.declarations?.flatMap((declaration) => decoratorsOf(checker, declaration)) ?? [];
}

/** The decorators on the same member further up, nearest first. Declaring it again does not remove them. */
function inheritedUses(checker: ts.TypeChecker, declaringClass: ts.ClassLikeDeclaration, name: string): Use[] {
  const uses: Use[] = [];
  const classes = new Set([declaringClass]);
  for (const node of classes) {
    const parent = node.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types[0];
    const symbol = parent && checker.getTypeAtLocation(parent).getProperty(name);
    if (!symbol) break;
    uses.push(...usesOn(checker, symbol));
    classes.add(classOf(symbol) ?? node);
  }
  return uses;
}

/** class-transformer ignores the options of these two on a class, and lets them cancel out. */
function excludesByDefault(checker: ts.TypeChecker, node: ts.ClassLikeDeclaration): boolean {
  const uses = decoratorsOf(checker, node);
  return findUse(uses, "Exclude") !== undefined && !findUse(uses, "Expose");
}

function isComputed({ flags }: ts.Symbol): boolean {
  return (flags & (ts.SymbolFlags.Method | ts.SymbolFlags.GetAccessor)) !== 0 && !(flags & ts.SymbolFlags.SetAccessor);
}
