import { ts } from "ts-morph";
import { symbolAt } from "../../compiler/symbols";
import type { MemberRules } from "../../seam/member-rules";
import type { Code } from "../../source/code";
import { Question } from "../../source/memo";
import { constantOf, sourceOf } from "../../values/expressions";
import { calledName, nodesIn } from "../../values/functions";
import { optionOf } from "../shared/arguments";
import { rulesOfColumnType } from "../shared/columns";
import { findUse, useReaderFor } from "../shared/decorators";

export const PACKAGES = ["sequelize", "sequelize-typescript"];
export const { decoratorsOf } = useReaderFor(PACKAGES);

const SEQUELIZE_INIT = new Question<ts.Expression | undefined>();

/** From the attribute's `@Column`, or from its entry in the model's `init`. */
export function attributeRules(code: Code, symbol: ts.Symbol, owner: ts.Type): MemberRules {
  const { checker } = code;
  const uses = symbol.declarations!.flatMap((node) => decoratorsOf(checker, node));
  const column = findUse(uses, "Column");
  const definition = column ? column.args[0] : optionOf(checker, initOf(code, owner), symbol.name);
  const allowNull = findUse(uses, "AllowNull");
  const written = allowNull?.args[0] ?? optionOf(checker, definition, "allowNull");
  const isNullable = written ? constantOf(code, written) === true : allowNull !== undefined;
  const dataType = definition && dataTypeName(optionOf(checker, definition, "type") ?? definition);
  return {
    ...(column && { exposed: true }),
    ...(isNullable && { nullable: true }),
    ...(dataType !== undefined && rulesOfColumnType(dataType)),
  };
}

/** The attributes in `Clan.init({ ... })`, which stands in the class's file. */
function initOf({ checker, memo }: Code, model: ts.Type): ts.Expression | undefined {
  const declaration = model.symbol?.valueDeclaration;
  if (!declaration) return undefined;
  const isForModel = ({ expression }: ts.CallExpression): boolean => {
    const receiver = ts.isPropertyAccessExpression(expression) ? expression.expression : expression;
    return ts.isIdentifier(receiver)
      ? symbolAt(checker, receiver) === model.symbol
      : ts.findAncestor(receiver, ts.isClassLike) === declaration;
  };
  return memo.remember(declaration, SEQUELIZE_INIT, () => {
    const calls = nodesIn(declaration.getSourceFile(), ts.isCallExpression);
    const [attributes] = calls.find((call) => calledName(call) === "init" && isForModel(call))?.arguments ?? [];
    return attributes && ts.isObjectLiteralExpression(sourceOf(checker, attributes)) ? attributes : undefined;
  });
}

/** `DECIMAL` for `DataTypes.DECIMAL(10, 2).UNSIGNED`. */
function dataTypeName(node: ts.Expression): string | undefined {
  if (ts.isCallExpression(node) || ts.isNewExpression(node)) return dataTypeName(node.expression);
  if (!ts.isPropertyAccessExpression(node)) return ts.isIdentifier(node) ? node.text : undefined;
  return ["UNSIGNED", "ZEROFILL"].includes(node.name.text) ? dataTypeName(node.expression) : node.name.text;
}
