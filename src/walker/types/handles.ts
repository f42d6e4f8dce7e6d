import { ts } from "ts-morph";
import type { Member } from "../../model/declarations";
import type { MemberHandle, ObjectHandle } from "../../model/handles";
import { isTypeDeclaration } from "../compiler/symbols";
import { handleKeyOf } from "../source/handles";
import { annotationOf, isIgnored } from "./member";
import { holdersOf } from "./overridden-members";
import type { Site } from "./sites";
import type { Walk } from "./walk";

/** The keys of `overrides` that change the members of an object type, or add one. */
export function objectHandleOf(walk: Walk, type: ts.Type, site: Site, members: readonly Member[]): ObjectHandle {
  const holder = holdersOf(type, site).find((node) => namesOneType(node) && handleKeyOf(walk, node));
  const key = holder && handleKeyOf(walk, holder);
  const listed = walk.libraries.propertiesOf(type)?.map(({ symbol }) => symbol) ?? [];
  const symbols = new Map([...type.getProperties(), ...listed].map((symbol) => [symbol.name, symbol]));

  const handleOf = ({ key: jsonKey, property = jsonKey }: Member): MemberHandle[] => {
    const symbol = symbols.get(property);
    const node = symbol?.declarations?.[0];
    const memberKey = node ? handleKeyOf(walk, node) : key && `${key}.${property}`;
    if (memberKey === undefined) return [];
    const annotation = symbol ? annotationOf(walk, symbol, site) : walk.annotations.ofName(holder!, property);
    const isHinted = annotation.hint !== undefined && !annotation.hint.isPattern;
    return [{ jsonKey, key: memberKey, source: walk.memo.idOf(node ?? holder!), isHinted }];
  };
  const ignored = [...symbols.values()].filter((symbol) => isIgnored(walk, symbol, site));
  return {
    ...(key !== undefined && { key }),
    ignoredKeys: ignored.map((symbol) => walk.libraries.rulesOf(symbol, type).key ?? symbol.name),
    members: members.flatMap(handleOf),
  };
}

/** A member that is added to `Partial` or to a union would be added to all of their uses and cases. */
function namesOneType(node: ts.Node): boolean {
  if (ts.isMappedTypeNode(node) || ts.isTypeAliasDeclaration(node)) {
    const alias = ts.findAncestor(node, ts.isTypeAliasDeclaration);
    if (alias?.typeParameters) return ts.isTypeLiteralNode(alias.type);
  }
  const { type } = node as Partial<ts.PropertySignature>;
  if (type && ts.isUnionTypeNode(type) && type.types.some(ts.isTypeLiteralNode)) return false;
  return (
    isTypeDeclaration(node) ||
    ts.isTypeLiteralNode(node) ||
    ts.isObjectLiteralExpression(node) ||
    ts.isPropertySignature(node) ||
    ts.isPropertyDeclaration(node) ||
    ts.isVariableDeclaration(node)
  );
}
