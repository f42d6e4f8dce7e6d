import { ts } from "ts-morph";
import { unionOf } from "../../compiler/internals";
import type { Integration } from "../../seam/integration";
import type { MemberRules } from "../../seam/member-rules";
import type { Code } from "../../source/code";
import { constantIn, constantOption, optionOf } from "../shared/arguments";
import { rulesOfColumnType } from "../shared/columns";
import { findUse, type Use } from "../shared/decorators";
import { inPlaceOf } from "../shared/library-types";
import { decoratorsOf, PACKAGES, referencedKeyOf } from "./foreign-keys";

const RELATIONS = ["OneToOne", "OneToMany", "ManyToOne", "ManyToMany", "TreeParent", "TreeChildren"];
const COLUMNS = ["Column", "PrimaryColumn", "PrimaryGeneratedColumn", "ViewColumn", "VirtualColumn"];
const ENTITIES = ["Entity", "ChildEntity", "ViewEntity"];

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
  const option = (key: string): unknown => constantOption(code, use, use.args.at(-1), key);
  // A transformer makes the declared type of what the driver gives.
  const isConverted = optionOf(code.checker, use.args.at(-1), "transformer") !== undefined;
  const key = referencedKeyOf(code, symbol.declarations![0] as ts.PropertyDeclaration, use);
  return {
    ...(option("nullable") === true && { nullable: true }),
    ...(option("select") === false && { optional: true }),
    ...(!isConverted &&
      (key ? foreignKeyRules(code, symbol, key) : driverRules(code, symbol, columnTypeOf(code, use)))),
  };
}

function columnTypeOf(code: Code, use: Use | undefined): string {
  const type =
    use && (constantOption(code, use, use.args.at(-1), "type") ?? (use.args[0] && constantIn(code, use, use.args[0])));
  return typeof type === "string" ? type : "";
}

function foreignKeyRules(code: Code, symbol: ts.Symbol, key: ts.Symbol): MemberRules {
  const { checker } = code;
  const rules = rulesOfColumnType(
    columnTypeOf(code, findUse(decoratorsOf(checker, key.valueDeclaration!), ...COLUMNS)),
  );
  const [own, referenced] = [symbol, key].map((it) => checker.getTypeOfSymbol(it).getNonNullableType()) as [
    ts.Type,
    ts.Type,
  ];
  const isMisdeclared =
    own !== referenced && [own, referenced].every(({ flags }) => flags & (ts.TypeFlags.String | ts.TypeFlags.Number));
  return isMisdeclared && !rules.numbersAsText
    ? { sentAs: inPlaceOf(checker, checker.getTypeOfSymbol(symbol), referenced) }
    : rules;
}

/** Where the driver gives something else than is declared. */
function driverRules({ checker }: Code, symbol: ts.Symbol, column: string): MemberRules {
  const declared = checker.getTypeOfSymbol(symbol);
  const held = declared.getNonNullableType();
  if (column === "simple-array") return { numbersAsText: true };
  if (["time", "timetz"].includes(column) && held.symbol?.name === "Date") {
    return { sentAs: inPlaceOf(checker, declared, checker.getStringType()) };
  }
  // It is 0 or 1 when it was loaded, and true or false when it was just saved.
  if (column === "tinyint" && held.flags & ts.TypeFlags.Boolean) {
    return { sentAs: unionOf(checker, [declared, checker.getNumberType()]) };
  }
  return rulesOfColumnType(column);
}
