import { ts } from "ts-morph";
import { unionOf } from "../../compiler/internals";
import type { Integration } from "../../seam/integration";
import type { MemberRules } from "../../seam/member-rules";
import type { Code } from "../../source/code";
import { constantIn, constantOption, optionOf } from "../shared/arguments";
import { rulesOfColumnType } from "../shared/columns";
import { findUse, useReaderFor, type Use } from "../shared/decorators";

const PACKAGES = ["typeorm"];
const RELATIONS = ["OneToOne", "OneToMany", "ManyToOne", "ManyToMany", "TreeParent", "TreeChildren"];
const COLUMNS = ["Column", "PrimaryColumn", "PrimaryGeneratedColumn", "ViewColumn", "VirtualColumn"];
const ENTITIES = ["Entity", "ChildEntity", "ViewEntity"];
const { decoratorsOf } = useReaderFor(PACKAGES);

export const typeorm: Integration = { packages: PACKAGES, member: entityMember };

function entityMember(symbol: ts.Symbol, _owner: ts.Type, code: Code): MemberRules | undefined {
  const node = symbol.declarations?.[0];
  if (!node || !ts.isPropertyDeclaration(node)) return undefined;
  const uses = decoratorsOf(code.checker, node);
  const relation = findUse(uses, ...RELATIONS);
  if (relation) return relationRules(code, symbol, relation);
  if (findUse(uses, "DeleteDateColumn")) return { nullable: true };
  if (findUse(uses, "RelationId", "VirtualColumn")) return { ...columnRules(code, symbol, uses), optional: true };
  if (uses.some(({ known }) => known?.endsWith("Column"))) return columnRules(code, symbol, uses);
  // No query fills it in.
  const isEntity = findUse(decoratorsOf(code.checker, node.parent), ...ENTITIES) !== undefined;
  return isEntity && !node.initializer && !node.parent.members.some(fillsMembers(code))
    ? { optional: true }
    : undefined;
}

function fillsMembers({ checker }: Code): (member: ts.ClassElement) => boolean {
  return (member) => findUse(decoratorsOf(checker, member), "AfterLoad") !== undefined;
}

/** A relation is there only when the query asked for it. A lazy one is then kept under another key. */
function relationRules(code: Code, symbol: ts.Symbol, use: Use): MemberRules {
  const isPromise = code.checker.getTypeOfSymbol(symbol).getNonNullableType().symbol?.name === "Promise";
  const isLazy = isPromise || constantOption(code, use, use.args.at(-1), "lazy") === true;
  return isLazy ? { optional: true, key: `__${symbol.name}__` } : { optional: true };
}

function columnRules(code: Code, symbol: ts.Symbol, uses: readonly Use[]): MemberRules {
  const use = findUse(uses, ...COLUMNS);
  if (!use) return {};
  const options = use.args.at(-1);
  const option = (key: string): unknown => constantOption(code, use, options, key);
  const type = option("type") ?? (use.args[0] && constantIn(code, use, use.args[0]));
  // A transformer makes the declared type of what the driver gives.
  const isConverted = optionOf(code.checker, options, "transformer") !== undefined;
  return {
    ...(option("nullable") === true && { nullable: true }),
    ...(option("select") === false && { optional: true }),
    ...(typeof type === "string" && !isConverted && driverRules(code, symbol, type)),
  };
}

/** Where the driver gives something else than is declared. */
function driverRules({ checker }: Code, symbol: ts.Symbol, column: string): MemberRules {
  const declared = checker.getTypeOfSymbol(symbol);
  const held = declared.getNonNullableType();
  if (column === "simple-array") return { numbersAsText: true };
  if (["time", "timetz"].includes(column) && held.symbol?.name === "Date") {
    const absent = declared.isUnion() ? declared.types.filter((it) => it !== held) : [];
    return { sentAs: unionOf(checker, [checker.getStringType(), ...absent]) };
  }
  // It is 0 or 1 when it was loaded, and true or false when it was just saved.
  if (column === "tinyint" && held.flags & ts.TypeFlags.Boolean) {
    return { sentAs: unionOf(checker, [declared, checker.getNumberType()]) };
  }
  return rulesOfColumnType(column);
}
