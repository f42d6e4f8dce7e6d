import { ts } from "ts-morph";
import { compareText } from "../../model/type-refs";
import { intrinsicNameOf } from "../compiler/internals";
import {
  declaredName,
  isGeneric,
  isPlatformSymbol,
  statementsOf,
  symbolOfDeclaration,
  typeDeclarationsOf,
} from "../compiler/symbols";
import {
  aliasArgumentsOf,
  enumOf,
  isClassOrInterface,
  isWrittenObject,
  literalOf,
  presentMembersOf,
  sameMembers,
  typeArgumentsOf,
} from "../compiler/types";
import type { Code } from "../source/code";
import { Question } from "../source/memo";
import { nameOf, nameWord, type FixedName } from "../source/names";
import { symbolKey, typeParametersOf } from "./declarations";
import { isErasedGeneric } from "./erased-generics";
import { mentionsOf } from "./mentions";
import { NO_PARAMETERS, type Site } from "./sites";
import type { Walk } from "./walk";

const DEEPEST_NAMED_ARGUMENT = 3;

const COMPUTED_ALIASES = new Question<Map<string, ts.Symbol>>();
const NAME = new Question<FixedName>();

/**
 * The alias, not a generic one, that names a type. The checker loses it for computed types such as `z.infer`,
 * so those are matched with the aliases that the site mentions, and then with all of the user's.
 */
export function aliasOf(walk: Walk, type: ts.Type, site: Site): ts.Symbol | undefined {
  if (hasOwnAlias(type) || isErasedGeneric(walk, type.aliasSymbol)) return type.aliasSymbol;
  const { checker } = walk;
  const own =
    ts.isTypeAliasDeclaration(site.node) && !site.node.typeParameters ? [symbolOfDeclaration(checker, site.node)!] : [];
  const mentioned = [...own, ...mentionsOf(walk, site.node).aliases].find((alias) =>
    sameMembers(checker.getDeclaredTypeOfSymbol(alias), type),
  );
  if (mentioned) return mentioned;
  const isComputed = type.isUnion()
    ? ts.isPropertyAssignment(site.node)
    : !isWrittenObject(type) && !checker.isArrayType(type);
  return isComputed ? computedAliases(walk).get(membersKey(walk, type)) : undefined;
}

export function hasOwnAlias(type: ts.Type): boolean {
  return type.aliasSymbol !== undefined && !type.aliasTypeArguments && !isPlatformSymbol(type.aliasSymbol);
}

function computedAliases(walk: Walk): Map<string, ts.Symbol> {
  return walk.memo.remember(walk.program, COMPUTED_ALIASES, () => {
    const aliases = [...walk.rootFiles]
      .flatMap(statementsOf)
      .filter(ts.isTypeAliasDeclaration)
      .filter((alias) => !alias.typeParameters && !ts.isTypeLiteralNode(alias.type) && hasTypeQuery(alias.type))
      .sort((left, right) => compareText(right.name.text, left.name.text))
      .map((alias) => symbolOfDeclaration(walk.checker, alias)!);
    // Later entries win: tagged aliases, then the first by name.
    aliases.sort((left, right) => Number(walk.roots.has(left)) - Number(walk.roots.has(right)));
    return new Map(aliases.map((alias) => [membersKey(walk, walk.checker.getDeclaredTypeOfSymbol(alias)), alias]));
  });
}

function hasTypeQuery(node: ts.Node): boolean {
  if (ts.isTypeQueryNode(node) || (ts.isImportTypeNode(node) && node.isTypeOf)) return true;
  return ts.forEachChild(node, hasTypeQuery) === true;
}

export function membersKey(code: Code, type: ts.Type | readonly ts.Type[]): string {
  return ("flags" in type ? presentMembersOf(type) : type).map((member) => code.memo.idOf(member)).join();
}

/** Inline types inside an alias or class that gets no declaration are named after it, whoever uses it. */
export function siteInside(code: Code, symbol: ts.Symbol | undefined, site: Site): Site {
  const [node] = typeDeclarationsOf(symbol);
  if (!symbol || !node || isGeneric(symbol) || isPlatformSymbol(symbol)) return site;
  const owner = code.memo.remember(symbol, NAME, () => nameOf(code, node));
  return { owner, suffix: "", key: symbolKey(code, symbol), node, scope: NO_PARAMETERS, enclosing: site.enclosing };
}

/** `PartialPlayer`, `ResultVoid`: the name for one use of a generic that C# cannot express, if its arguments read well. */
export function specialisedName(code: Code, symbol: ts.Symbol, args: readonly ts.Type[]): FixedName | undefined {
  const [node] = typeDeclarationsOf(symbol);
  if (!node || (!code.isOwnFile(node.getSourceFile()) && !/^[A-Z]/.test(symbol.name))) return undefined;
  // The keys that Pick and Omit take make a poor name.
  if (isPlatformSymbol(symbol) && args.length > 1) return undefined;
  const parameters = typeParametersOf(code, symbol);
  const spelt = args.slice(
    0,
    Math.max(1, args.findLastIndex((arg, index) => arg !== parameters[index]?.getDefault()) + 1),
  );
  const words = spelt.map((arg) => argumentWord(code, arg, 1));
  if (words.includes(undefined)) return undefined;
  const { name, namespace } = nameOf(code, node);
  const [subject] = typeDeclarationsOf(args[0]?.aliasSymbol ?? args[0]?.symbol);
  return {
    name: name + words.join(""),
    namespace: isPlatformSymbol(symbol) && subject ? nameOf(code, subject).namespace : namespace,
  };
}

function argumentWord(code: Code, type: ts.Type, depth: number): string | undefined {
  const { checker } = code;
  if (depth > DEEPEST_NAMED_ARGUMENT) return undefined;
  const literal = literalOf(checker, type);
  if (literal !== undefined) return nameWord(enumOf(checker, type) ? type.symbol.name : String(literal)) || undefined;
  if (type.flags & ts.TypeFlags.Boolean) return "Boolean";
  const keyword = intrinsicNameOf(type);
  if (keyword !== undefined) return nameWord(keyword);
  const symbol = type.aliasSymbol ?? (isClassOrInterface(type) || enumOf(checker, type) ? type.symbol : undefined);
  const [node] = typeDeclarationsOf(symbol);
  if (!node || declaredName(node) === undefined || symbol!.name.startsWith("__")) return undefined;
  const inner = (type.aliasSymbol ? aliasArgumentsOf(checker, type) : typeArgumentsOf(checker, type)).map((arg) =>
    argumentWord(code, arg, depth + 1),
  );
  if (inner.includes(undefined)) return undefined;
  return !type.aliasSymbol && checker.isArrayType(type) ? `${inner[0]}List` : nameOf(code, node).name + inner.join("");
}
