import { ts } from "ts-morph";
import type { TypeRef } from "../../../model/types";
import type { Argument, Handler } from "../../http/handlers";
import { BYTES } from "../../http/shapes";
import { draftOf } from "../../http/signatures";
import type { DraftParameter } from "../../seam/draft-api";
import type { Reader } from "../../seam/reader";
import type { Code } from "../../source/code";
import { constantOf, instanceOf, itemsOf } from "../../values/expressions";
import { isWrittenFunction, returnedBy } from "../../values/functions";
import { constantIn, constantOption, optionOf } from "../shared/arguments";
import { findUse, type Use } from "../shared/decorators";
import { binarySchemaOf, isBinarySchema, isListSchema, isUploadField } from "../swagger/uploads";
import { decoratorsOf, useOf } from "./decorators";

const FILES: TypeRef = { kind: "list", element: BYTES };

interface Field {
  key: string;
  type: TypeRef;
  optional?: boolean;
}

/** The form fields that the route takes files in. */
export function uploadFields(reader: Reader, handler: Handler, uses: readonly Use[]): Field[] {
  const intercepted = interceptedFields(reader, uses);
  return intercepted.length > 0 ? intercepted : documentedFields(reader, handler, uses);
}

/** A server with an interceptor of its own, or on Fastify, names them only for Swagger. */
function documentedFields(reader: Reader, handler: Handler, uses: readonly Use[]): Field[] {
  const { checker } = reader;
  const options = findUse(uses, "ApiBody")?.args[0];
  const properties = optionOf(checker, optionOf(checker, options, "schema"), "properties");
  if (properties) {
    return checker
      .getTypeAtLocation(properties)
      .getProperties()
      .flatMap(({ name }) => {
        const schema = optionOf(checker, properties, name);
        return isBinarySchema(checker, schema)
          ? [{ key: name, type: isListSchema(checker, schema) ? FILES : BYTES }]
          : [];
      });
  }
  const documented = optionOf(checker, options, "type");
  const body = handler.arguments.find(({ node }) => findUse(decoratorsOf(checker, node), "Body"));
  const form = (documented && instanceOf(checker, documented)) ?? body?.type;
  return (form ? reader.propertiesOf(form) : []).flatMap(({ symbol }) => {
    const schema = binarySchemaOf(checker, symbol);
    if (!schema || !(isUploadField(checker, symbol) || consumesOnlyForms(reader, uses))) return [];
    const isList =
      checker.isArrayType(checker.getTypeOfSymbol(symbol).getNonNullableType()) || isListSchema(checker, schema);
    return [
      { key: symbol.name, type: isList ? FILES : BYTES, optional: (symbol.flags & ts.SymbolFlags.Optional) !== 0 },
    ];
  });
}

/** Whether a route without files wants its body as a form. Without an interceptor, nothing would parse one. */
export function takesOnlyForms(code: Code, uses: readonly Use[]): boolean {
  return consumesOnlyForms(code, uses) && findUse(uses, "UseInterceptors") !== undefined;
}

function consumesOnlyForms(code: Code, uses: readonly Use[]): boolean {
  const use = findUse(uses, "ApiConsumes");
  return use !== undefined && use.args.every((it) => constantIn(code, use, it) === "multipart/form-data");
}

/** The pipe may be written in place, held in a constant, built, or made by a function. */
function allowsNoFile(code: Code, pipe: Use): boolean {
  const made = isWrittenFunction(pipe.factory)
    ? returnedBy(pipe.factory).map((it) => useOf(code.checker, it, pipe))
    : [];
  return [pipe, ...made].some((use) => constantOption(code, use, use.args[0], "fileIsRequired") === false);
}

function interceptedFields(code: Code, uses: readonly Use[]): Field[] {
  const { checker } = code;
  return uses
    .flatMap(({ known, args, wrapper }) =>
      known === "UseInterceptors" ? args.map((it) => useOf(checker, it, wrapper)) : [],
    )
    .flatMap((use) => {
      const {
        names,
        args: [first],
      } = use;
      const field = (written: ts.Expression | undefined, type: TypeRef): Field[] => {
        const key = written && constantIn(code, use, written);
        return typeof key === "string" ? [{ key, type }] : [];
      };
      // The packages that bring uploads to Fastify use the same names.
      if (names.includes("FileInterceptor")) return field(first, BYTES);
      if (names.includes("FilesInterceptor")) return field(first, FILES);
      if (!names.includes("FileFieldsInterceptor") || !first) return [];
      return itemsOf(checker, first)
        .filter(ts.isObjectLiteralExpression)
        .flatMap((entry) => {
          const most = optionOf(checker, entry, "maxCount");
          return field(optionOf(checker, entry, "name"), most && constantOf(code, most) === 1 ? BYTES : FILES);
        });
    });
}

/** `@UploadedFile()` and `@UploadedFiles()`; the latter is a list, or an object with a list for each field. */
export function uploadParameters(
  reader: Reader,
  handler: Handler,
  argument: Argument,
  use: Use,
  fields: Field[],
): DraftParameter[] {
  const { checker } = reader;
  const draft = draftOf(reader, handler, argument, BYTES);
  const optional = draft.optional || use.args.some((pipe) => allowsNoFile(reader, useOf(checker, pipe, use.wrapper)));
  const isMany = use.known === "UploadedFiles";
  const isByField = isMany && !checker.isArrayLikeType(argument.type.getNonNullableType());
  const members = isByField ? reader.propertiesOf(argument.type).map(({ symbol }) => symbol) : [];

  const known: Field[] = fields.length > 0 ? fields : members.map(({ name }) => ({ key: name, type: FILES }));
  if (known.length === 0) {
    const key = argument.name || "file";
    reader.problems.report("fileFieldUnknown", { key }, argument.node);
    known.push({ key, type: isMany ? FILES : BYTES });
  }
  return known.map(({ key, type, optional: isDocumentedOptional }) => {
    const member = members.find(({ name }) => name === key);
    const mayLack =
      isDocumentedOptional ?? (member ? (member.flags & ts.SymbolFlags.Optional) !== 0 : known.length > 1);
    return {
      ...draft,
      name: isByField || known.length > 1 ? key : argument.name || key,
      place: "file",
      key,
      type,
      optional: optional || mayLack,
    };
  });
}
