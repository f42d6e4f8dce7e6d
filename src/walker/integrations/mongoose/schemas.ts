import { ts } from "ts-morph";
import { isClassOrInterface, targetOf } from "../../compiler/types";
import type { Code } from "../../source/code";
import { Question } from "../../source/memo";
import { constantOf, sourceOf } from "../../values/expressions";
import { optionOf } from "../shared/arguments";
import { findUse, useReaderFor, type Use } from "../shared/decorators";

export const { decoratorsOf, useOf } = useReaderFor(["mongoose", "@nestjs/mongoose", "@typegoose/typegoose"]);

/** Where the paths of a type are defined: in a decorated class, or in `new Schema({ ... })`. */
export interface Definition {
  /** The class, or the `new Schema(...)`. */
  source: ts.Node;
  /** The schema's options, such as `timestamps`. */
  options?: ts.Expression;
  isClass: boolean;
}

const MONGOOSE_SCHEMA = new Question<Definition | undefined>();

export function definitionOf(type: ts.Type, code: Code): Definition | undefined {
  return code.memo.remember(type, MONGOOSE_SCHEMA, () =>
    isClassOrInterface(type) ? classDefinition(type, code) : inferredDefinition(type, code),
  );
}

/** `@Prop()` of NestJS, or `@prop()` of Typegoose. */
export function propOf(checker: ts.TypeChecker, node: ts.Node): Use | undefined {
  return findUse(decoratorsOf(checker, node), "Prop", "prop");
}

/** The constant under a path of keys in an options argument. */
export function settingOf(code: Code, options: ts.Expression | undefined, ...keys: string[]): unknown {
  const written = keys.reduce((holder, key) => optionOf(code.checker, holder, key), options);
  return written && constantOf(code, written);
}

/** The `new Schema(...)` that has this member in its definition, at any depth. */
export function schemaAround(checker: ts.TypeChecker, member: ts.Node): ts.NewExpression | undefined {
  let node = member.parent;
  while (ts.isObjectLiteralExpression(node) || ts.isPropertyAssignment(node) || ts.isArrayLiteralExpression(node))
    node = node.parent;
  return ts.isNewExpression(node) && useOf(checker, node).known === "Schema" ? node : undefined;
}

function classDefinition(type: ts.Type, code: Code): Definition | undefined {
  const { checker } = code;
  const node = type.symbol.valueDeclaration;
  if (!node || !ts.isClassLike(node)) return undefined;
  const uses = decoratorsOf(checker, node);
  const schema = findUse(uses, "Schema");
  if (schema) return { source: node, options: schema.args[0], isClass: true };
  const model = findUse(uses, "modelOptions", "ModelOptions");
  if (model) return { source: node, options: optionOf(checker, model.args[0], "schemaOptions"), isClass: true };
  // Typegoose needs no decorator on the class.
  if (!node.members.some((member) => propOf(checker, member)?.known === "prop")) return undefined;
  const [parent] = targetOf(type).getBaseTypes() ?? [];
  return (parent && definitionOf(parent, code)) ?? { source: node, isClass: true };
}

/** The members of `InferSchemaType` are declared where the schema's paths are. */
function inferredDefinition(type: ts.Type, { checker }: Code): Definition | undefined {
  const members = type.getProperties().flatMap(({ declarations }) => declarations?.[0] ?? []);
  const path = members.find(ts.isPropertyAssignment);
  const schema = path && schemaAround(checker, path);
  const [paths, options] = schema?.arguments ?? [];
  if (!paths || sourceOf(checker, paths) !== path!.parent) return undefined;
  // `Pick` and `Omit` name the members that are sent.
  const isWhole = path!.parent.properties.every(
    ({ name }) => !name || !ts.isIdentifier(name) || type.getProperty(name.text),
  );
  return isWhole ? { source: schema!, options, isClass: false } : undefined;
}
