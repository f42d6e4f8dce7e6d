import { ts } from "ts-morph";
import { usesEdition2 } from "../../../model/editions";
import { optionsOf, sourcesOf, type Value } from "../../flow/values";
import type { Code } from "../../source/code";
import { instanceOf } from "../../values/expressions";
import { pickingCallsIn } from "../class-transformer/serializers";
import type { Serving } from "./serving";
import type { Visit } from "./visits";

/** An interceptor that copies the reply into the class that it is given, as in the usual `@Serialize(UserDto)`. */
export interface Serializer {
  /** The interceptor's class. */
  node: ts.Node;
  dto: ts.Type;
  /** Where the class is named. */
  written: ts.Expression;
}

/** That of the method wins over that of the controller. */
export function serializerIn(code: Code, { visits }: Serving): Serializer | undefined {
  return visits.flatMap((visit) => (visit.isGlobal ? [] : (serializerOf(code, visit) ?? []))).at(-1);
}

function serializerOf(code: Code, visit: Visit): Serializer | undefined {
  const { checker } = code;
  const target = targetOf(code, visit);
  const named = (target ? optionsOf(target) : []).flatMap((option) =>
    sourcesOf(option).filter(ts.isExpression).reverse(),
  );
  // A class that a function makes from the DTO only adds to it, as for tests.
  const isDto = (type: ts.Type | undefined): type is ts.Type =>
    type?.isClass() === true && !ts.findAncestor(type.symbol.valueDeclaration, ts.isFunctionLike);
  const written = named.find((node) => isDto(instanceOf(checker, node)));
  return written && { node: visit.node, dto: instanceOf(checker, written)!, written };
}

/** Edition 1 knows only `new Interceptor(Dto)`, whose class is kept in a field. */
function targetOf({ checker, options }: Code, { node, value, trail }: Visit): Value | undefined {
  const [written] = pickingCallsIn(checker, node)[0]?.arguments ?? [];
  const field = written && ts.isPropertyAccessExpression(written) ? written.name.text : undefined;
  const kept = value.kind === "object" && field !== undefined ? value.members.get(field)?.value : undefined;
  if (!usesEdition2(options)) return value.source && ts.isNewExpression(value.source.node) ? kept : undefined;
  return kept ?? trail.handedTo.find((call) => pickingCallsIn(checker, call.node)[0] === call.node)?.args[0];
}
