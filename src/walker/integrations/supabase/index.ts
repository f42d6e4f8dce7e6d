import { ts } from "ts-morph";
import { declaredName } from "../../compiler/symbols";
import { presentMembersOf, sameMembers } from "../../compiler/types";
import type { Integration } from "../../seam/integration";
import type { Code } from "../../source/code";
import { Question } from "../../source/memo";
import { holderOfMembers, singular } from "../shared/rows";

const SUFFIXES = new Map([
  ["Row", ""],
  ["Insert", "Insert"],
  ["Update", "Update"],
]);

/** The `Database` type that `supabase gen types` writes imports nothing, so this is active in any program. */
export const supabase: Integration = {
  packages: ["*"],
  name: (type, code) => (type.isUnion() ? enumName(type, code) : rowName(type)),
};

const SUPABASE_ENUMS = new Question<ts.PropertySignature[]>();

/** `Player` for `Database["public"]["Tables"]["players"]["Row"]`. */
function rowName(type: ts.Type): string | undefined {
  const columns = holderOfMembers(type);
  if (!columns || !ts.isTypeLiteralNode(columns) || columns.members.length !== type.getProperties().length)
    return undefined;
  const [part = "", table, group] = keysAbove(columns);
  const suffix = SUFFIXES.get(part);
  const isAsDeclared = type.getProperties().every(({ flags, valueDeclaration, declarations }) => {
    const { questionToken } = (valueDeclaration ?? declarations![0]) as ts.PropertySignature;
    return Boolean(flags & ts.SymbolFlags.Optional) === (questionToken !== undefined);
  });
  return suffix !== undefined && isAsDeclared && (group === "Tables" || group === "Views")
    ? `${singular(table!)} ${suffix}`
    : undefined;
}

/** `Tier` for `Database["public"]["Enums"]["tier"]`. */
function enumName(type: ts.Type, code: Code): string | undefined {
  const [first] = presentMembersOf(type);
  if (!first?.isStringLiteral()) return undefined;
  return enumsOf(code)
    .find((it) => sameMembers(code.checker.getTypeAtLocation(it), type))
    ?.name.getText();
}

function enumsOf({ program, memo }: Code): ts.PropertySignature[] {
  const membersIn = (node: ts.Node | undefined): ts.PropertySignature[] =>
    node && (ts.isTypeLiteralNode(node) || ts.isInterfaceDeclaration(node))
      ? node.members.filter(ts.isPropertySignature)
      : [];
  return memo.remember(program, SUPABASE_ENUMS, () =>
    program
      .getSourceFiles()
      .flatMap(({ statements }) =>
        statements.filter((it) => declaredName(it as ts.DeclarationStatement) === "Database"),
      )
      .flatMap((database) => membersIn(ts.isTypeAliasDeclaration(database) ? database.type : database))
      .flatMap((schema) => membersIn(schema.type).filter((it) => declaredName(it) === "Enums"))
      .flatMap((enums) => membersIn(enums.type)),
  );
}

/** The names of the members that a type literal stands in, from the inside out. */
function keysAbove(literal: ts.Node): (string | undefined)[] {
  const { parent } = literal;
  return ts.isPropertySignature(parent) ? [declaredName(parent), ...keysAbove(parent.parent)] : [];
}
