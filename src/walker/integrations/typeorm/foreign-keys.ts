import type { ts } from "ts-morph";
import { declaredName } from "../../compiler/symbols";
import type { Code } from "../../source/code";
import { constantOption } from "../shared/arguments";
import { findUse, useReaderFor, type Use } from "../shared/decorators";

export const PACKAGES = ["typeorm"];
export const { decoratorsOf } = useReaderFor(PACKAGES);

/** The key of another entity that this column holds, if it is also the join column of a relation. It then has that key's type. */
export function referencedKeyOf(code: Code, member: ts.PropertyDeclaration, column: Use): ts.Symbol | undefined {
  const { checker } = code;
  const name = constantOption(code, column, column.args.at(-1), "name") ?? declaredName(member);
  for (const other of member.parent.members) {
    const uses = decoratorsOf(checker, other);
    const join = findUse(uses, "JoinColumn");
    const option = (key: string): unknown => join && constantOption(code, join, join.args[0], key);
    if (!(join ?? findUse(uses, "ManyToOne")) || (option("name") ?? `${declaredName(other)}Id`) !== name) continue;
    const target = checker.getAwaitedType(checker.getTypeAtLocation(other))?.getNonNullableType();
    const referenced = option("referencedColumnName");
    return target
      ?.getProperties()
      .find((it) => (referenced === undefined ? isPrimary(checker, it) : it.name === referenced));
  }
  return undefined;
}

function isPrimary(checker: ts.TypeChecker, { valueDeclaration: node }: ts.Symbol): boolean {
  return (
    node !== undefined && findUse(decoratorsOf(checker, node), "PrimaryColumn", "PrimaryGeneratedColumn") !== undefined
  );
}
