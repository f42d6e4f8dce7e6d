import { ts } from "ts-morph";
import type { TypeRef } from "../../../model/types";
import { isClassOrInterface } from "../../compiler/types";
import type { Argument, Handler } from "../../http/handlers";
import { typedAt } from "../../http/signatures";
import type { Reader } from "../../seam/reader";
import { nameOf } from "../../source/names";
import { instanceOf } from "../../values/expressions";
import { isOptionSet, optionOf } from "../shared/arguments";
import { findUse, passedOn, type Use } from "../shared/decorators";
import { differingInputOf, sideOf } from "../../http/schema-sides";
import { useOf } from "./decorators";

/** What the request holds, where a schema turns it into another type before the method gets it. */
export interface SchemaInput {
  type: ts.Type;
  describe: (role: string) => TypeRef;
}

/** `schemas` are the arguments of the parameter's decorator and pipes, of which one may be a schema or a DTO class. */
export function schemaInputOf(
  reader: Reader,
  handler: Handler,
  argument: Argument,
  schemas: readonly ts.Expression[],
): SchemaInput | undefined {
  const { checker } = reader;
  const declared = argument.type.getNonNullableType();
  const dto = isClassOrInterface(declared) ? declared.symbol.valueDeclaration : undefined;
  const given = schemas.map((it) => checker.getTypeAtLocation(it));
  const candidates = dto ? [...given, checker.getTypeOfSymbol(declared.symbol)] : given;
  const schema = candidates.map((it) => schemaIn(checker, it)).find((it) => it !== undefined);
  const type = schema && differingInputOf(reader, schema);
  if (!type) return undefined;

  // The argument's own type is no part of the request, so its problems do not count.
  const node = argument.node.name;
  if (!dto) return { type, describe: (role) => typedAt(reader, handler, role, type, node) };
  const place = { owner: nameOf(reader, dto), role: "", key: `input ${reader.memo.idOf(dto)}`, node };
  return { type, describe: () => reader.describe(type, place).type };
}

/** `@ZodSerializerDto` and `@ZodResponse` send what their schema makes of the method's result. */
export function zodReplyType(reader: Reader, handler: Handler, uses: readonly Use[]): TypeRef | undefined {
  const use = findUse(uses, "ZodSerializerDto", "ZodResponse");
  const option = use?.known === "ZodResponse" ? optionOf(reader.checker, use.args[0], "type") : use?.args[0];
  const written = option && passedOn(reader.checker, option, use?.wrapper);
  return written && serializedBy(reader, handler, written);
}

function serializedBy(reader: Reader, handler: Handler, written: ts.Expression): TypeRef | undefined {
  const { checker } = reader;
  if (ts.isArrayLiteralExpression(written)) {
    const element = written.elements[0] && serializedBy(reader, handler, written.elements[0]);
    return element && { kind: "list", element };
  }
  const schema = schemaIn(checker, checker.getTypeAtLocation(written));
  const instance = instanceOf(checker, written);
  const encoded = schema && instance && isCodec(checker, instance) ? differingInputOf(reader, schema) : undefined;
  const output = schema && sideOf(checker, schema, "output");
  // Only the class of an object has members to name.
  const isOtherShape = output !== undefined && (output.isUnion() || checker.isArrayLikeType(output));
  const type = encoded ?? (isOtherShape ? output : (instance ?? output));
  return type && typedAt(reader, handler, "reply", type, written);
}

/** `createZodDto(schema, { codec: true })` runs the schema backwards on a reply. */
function isCodec(checker: ts.TypeChecker, instance: ts.Type): boolean {
  const declaration = instance.getSymbol()?.valueDeclaration;
  const parent = declaration && ts.isClassLike(declaration) ? declaration.heritageClauses?.[0]?.types[0] : undefined;
  return parent !== undefined && isOptionSet(checker, useOf(checker, parent.expression).args[1], "codec");
}

/** A schema, or that of a class from `createZodDto`. */
function schemaIn(checker: ts.TypeChecker, value: ts.Type): ts.Type | undefined {
  const held = value.getProperty("isZodDto") && value.getProperty("schema");
  const schema = held ? checker.getTypeOfSymbol(held) : value;
  return sideOf(checker, schema, "output") && schema;
}
