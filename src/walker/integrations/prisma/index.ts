import { ts } from "ts-morph";
import type { Integration } from "../../seam/integration";
import { nameWord } from "../../source/names";

/** A generated client may stand anywhere and import nothing, so this is active in any program. */
export const prisma: Integration = { packages: ["*"], name: rowName };

/** `Cart` for all the columns of that model, and `CartWithItems` when a query includes a relation. */
function rowName(type: ts.Type): string | undefined {
  const properties = type.isUnion() ? [] : type.getProperties();
  const holderOf = ({ declarations }: ts.Symbol): ts.Node | undefined => declarations?.[0]?.parent;
  const columns = properties.map(holderOf).find((holder) => holder && modelOf(holder) !== undefined);
  if (!columns || !ts.isTypeLiteralNode(columns)) return undefined;
  const others = properties.filter((property) => holderOf(property) !== columns);
  const isWhole = properties.length - others.length === columns.members.length;
  const isRead = properties.every(({ flags }) => !(flags & ts.SymbolFlags.Optional));
  if (!isWhole || !isRead || others.length > 2) return undefined;
  const included = others.map(({ name }) => nameWord(name)).sort();
  return modelOf(columns) + (included.length > 0 ? `With${included.join("And")}` : "");
}

/** The client declares the columns of `Cart` in `type $CartPayload = { scalars: ...<{ id: number }> }`. */
function modelOf(columns: ts.Node): string | undefined {
  const member = ts.findAncestor(columns, ts.isPropertySignature);
  const alias = member?.name.getText() === "scalars" ? ts.findAncestor(member, ts.isTypeAliasDeclaration) : undefined;
  return alias && /^\$(.+)Payload$/.exec(alias.name.text)?.[1];
}
