import { ts } from "ts-morph";
import { declaredName } from "../../compiler/symbols";
import type { Integration } from "../../seam/integration";
import type { Code } from "../../source/code";
import { isDeclaredBy } from "../shared/library-types";
import { holderOfMembers, singular } from "../shared/rows";

const PACKAGES = ["drizzle-orm"];

export const drizzle: Integration = { packages: PACKAGES, name: rowName };

/** `Player` for what a query gives of `const players = pgTable(...)`. */
function rowName(type: ts.Type, { checker }: Code): string | undefined {
  const columns = holderOfMembers(type);
  const table =
    columns && ts.isObjectLiteralExpression(columns) ? ts.findAncestor(columns, ts.isVariableDeclaration) : undefined;
  const select = table && checker.getTypeAtLocation(table.name).getProperty("$inferSelect");
  if (!select || !isDeclaredBy(select, PACKAGES)) return undefined;
  const row = checker.getTypeOfSymbol(select);
  const isRow = checker.isTypeAssignableTo(type, row) && checker.isTypeAssignableTo(row, type);
  const name = declaredName(table)?.replace(/(?<=.)_?[tT]able$/, "");
  return isRow && name !== undefined ? singular(name) : undefined;
}
