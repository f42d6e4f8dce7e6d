import { ts } from "ts-morph";
import type { TypeRef } from "../../../model/types";
import type { Argument, DraftParameter, Handler } from "../../routes/handlers";
import { BYTES, propertiesOf } from "../../routes/shapes";
import { constantOf, draftOf } from "../../routes/signatures";
import type { Walk } from "../../types/walk";
import { decoratorsOf, findUse, optionOf, useIn, type Use } from "../shared/decorators";
import { constantIn, itemsOf } from "../../source/expressions";
import { instanceOf } from "./mapped-types";
import { isBinarySchema, isUploadField } from "../class-transformer/index";

const FILES: TypeRef = { kind: "list", element: BYTES };

interface Field {
  key: string;
  type: TypeRef;
  optional?: boolean;
}

/** The form fields that the route takes files in. */
export function uploadFields(walk: Walk, handler: Handler, uses: readonly Use[]): Field[] {
  const intercepted = interceptedFields(walk, uses);
  return intercepted.length > 0 ? intercepted : documentedFields(walk, handler, uses);
}

/** A server with an interceptor of its own, or on Fastify, names them only for Swagger. */
function documentedFields({ checker }: Walk, handler: Handler, uses: readonly Use[]): Field[] {
  const options = findUse(uses, "ApiBody")?.args[0];
  const properties = optionOf(checker, optionOf(checker, options, "schema"), "properties");
  if (properties) {
    return checker
      .getTypeAtLocation(properties)
      .getProperties()
      .flatMap(({ name }) => {
        const schema = optionOf(checker, properties, name);
        return isBinarySchema(checker, schema)
          ? [{ key: name, type: optionOf(checker, schema, "items") ? FILES : BYTES }]
          : [];
      });
  }
  const documented = optionOf(checker, options, "type");
  const body = handler.arguments.find(({ node }) => findUse(decoratorsOf(checker, node), "Body"));
  const form = (documented && instanceOf(checker, documented)) ?? body?.type;
  return (form ? propertiesOf(checker, form) : [])
    .filter(({ symbol }) => isUploadField(checker, symbol))
    .map(({ symbol }) => ({
      key: symbol.name,
      type: checker.isArrayType(checker.getTypeOfSymbol(symbol).getNonNullableType()) ? FILES : BYTES,
      optional: (symbol.flags & ts.SymbolFlags.Optional) !== 0,
    }));
}

function interceptedFields(walk: Walk, uses: readonly Use[]): Field[] {
  const { checker } = walk;
  return uses
    .flatMap(({ known, args, wrapper }) =>
      known === "UseInterceptors" ? args.map((it) => useIn(checker, it, wrapper)) : [],
    )
    .flatMap((use) => {
      const {
        names,
        args: [first],
      } = use;
      const field = (written: ts.Expression | undefined, type: TypeRef): Field[] => {
        const key = written && constantIn(walk, use, written);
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
          return field(optionOf(checker, entry, "name"), most && constantOf(walk, most) === 1 ? BYTES : FILES);
        });
    });
}

/** `@UploadedFile()` and `@UploadedFiles()`; the latter is a list, or an object with a list for each field. */
export function uploadParameters(
  walk: Walk,
  handler: Handler,
  argument: Argument,
  use: Use,
  fields: Field[],
): DraftParameter[] {
  const { checker } = walk;
  const draft = draftOf(walk, handler, argument, BYTES);
  const optional = draft.optional || use.args.some((pipe) => /fileIsRequired:\s*false/.test(pipe.getText()));
  const isMany = use.known === "UploadedFiles";
  const isByField = isMany && !checker.isArrayLikeType(argument.type.getNonNullableType());
  const members = isByField ? propertiesOf(checker, argument.type).map(({ symbol }) => symbol) : [];

  const known: Field[] = fields.length > 0 ? fields : members.map(({ name }) => ({ key: name, type: FILES }));
  if (known.length === 0) {
    const key = argument.name || "file";
    walk.report("fileFieldUnknown", { key }, argument.node);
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
