import type { ts } from "ts-morph";
import type { TypeRef } from "../../../model/types";
import type { Argument, Handler } from "../../http/handlers";
import { hasMembers, keysOfMembers, needsNoMember, isAnyOrUnknown, TEXT_PAIRS } from "../../http/shapes";
import { draftOf, typedArgument } from "../../http/signatures";
import type { DraftParameter } from "../../seam/draft-api";
import type { Reader } from "../../seam/reader";
import { changesType, textParsingOf } from "../class-transformer/transforms";
import type { Use } from "../shared/decorators";
import { documentedType } from "../swagger/documented-types";
import { schemasOf, type Binding, type Place } from "./bindings";
import { schemaInputOf } from "./zod-dtos";

const WHOLE_NAMES: Record<Place, string> = {
  path: "path",
  query: "query",
  header: "headers",
  body: "body",
  file: "file",
};
/** The request types of Node and Express describe what any request may hold, not what one route needs. */
const OPEN_TYPES = ["IncomingHttpHeaders", "Headers", "ParsedQs"];

/** The whole body, query or headers, as in `@Query()`. */
export function wholeParameter(
  reader: Reader,
  handler: Handler,
  argument: Argument,
  binding: Binding,
  uses: Use[],
): DraftParameter {
  const { checker } = reader;
  const { place } = binding;
  const named = { ...argument, name: argument.name || WHOLE_NAMES[place] };
  const input = schemaInputOf(reader, handler, argument, schemasOf(binding));
  const held = input?.type ?? argument.type;
  const declaredType = (): TypeRef => input?.describe(named.name) ?? typedArgument(reader, handler, named);
  if (place === "body") {
    const documented = isAnyOrUnknown(held) ? documentedBody(reader, handler, uses) : undefined;
    const type = documented ?? declaredType();
    const isObject = hasMembers(checker, type, held) && !documented;
    return { ...draftOf(reader, handler, named, type), place, ...(isObject && spreadOf(reader, held, place)) };
  }

  const isOpen = isAnyOrUnknown(held) || OPEN_TYPES.includes(held.getSymbol()?.name ?? "");
  const declared = isOpen ? TEXT_PAIRS : declaredType();
  const type = hasMembers(checker, declared, held) ? declared : TEXT_PAIRS;
  const draft: DraftParameter = { ...draftOf(reader, handler, named, type), place };
  if (type === TEXT_PAIRS) return { ...draft, optional: true };
  return { ...draft, optional: draft.optional || needsNoMember(reader, held), ...spreadOf(reader, held, place) };
}

export function documentedBody(reader: Reader, handler: Handler, uses: Use[]): TypeRef | undefined {
  const documenting = uses.filter(({ known }) => known === "ApiBody");
  return documentedType(reader, handler, "body", documenting);
}

type Spread = Pick<DraftParameter, "memberKeys" | "jsonKeys" | "separators">;

/** The keys of an object, and which of them the server takes apart with a `@Transform`. */
function spreadOf(reader: Reader, type: ts.Type, place: Place): Spread {
  const memberKeys = keysOfMembers(reader, type);
  const jsonKeys: string[] = [];
  const separators: [string, string][] = [];
  reader.propertiesOf(type).forEach(({ symbol }, index) => {
    const key = memberKeys[index]!;
    const parsing = place === "header" ? undefined : textParsingOf(reader, symbol);
    if (parsing && parsing.separator === undefined) jsonKeys.push(key);
    // A JSON body can hold the list itself, where the server looks before it splits.
    else if (parsing?.separator && !(place === "body" && parsing.isGuarded)) separators.push([key, parsing.separator]);
    else if (!parsing) checkTransform(reader, symbol);
  });
  return {
    memberKeys,
    ...(jsonKeys.length > 0 && { jsonKeys }),
    ...(separators.length > 0 && { separators: Object.fromEntries(separators) }),
  };
}

function checkTransform(reader: Reader, symbol: ts.Symbol): void {
  const node = symbol.valueDeclaration;
  if (!node || !changesType(reader, symbol)) return;
  const said = reader.annotations.of(node);
  if (!said.hint && said.setting("type") === undefined)
    reader.problems.report("transformChangesType", { name: symbol.name }, node);
}
