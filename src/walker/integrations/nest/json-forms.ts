import { ts } from "ts-morph";
import { presentMembersOf, primitiveOf } from "../../compiler/types";
import type { Exchange } from "../../http/exchange";
import type { Argument } from "../../http/handlers";
import { REQUEST } from "../../http/losses";
import { isShapeless } from "../../http/value-types";

/* Compares types by the JSON that they travel as. */

const MAX_DEPTH = 12;

/** It is one string, number or boolean in JSON, as a date or an id of a database is. */
export function isScalar(checker: ts.TypeChecker, type: ts.Type): boolean {
  return presentMembersOf(type).every((member) => {
    const toJson = member.getProperty("toJSON");
    const json = toJson && checker.getTypeOfSymbol(toJson).getCallSignatures()[0]?.getReturnType();
    return member.flags & ts.TypeFlags.BigIntLike || primitiveOf(checker, json ?? member);
  });
}

/** Whether the JSON of an argument has the form that `input` asks for. A number and its text count as one. */
export function travelsAs(checker: ts.TypeChecker, exchange: Exchange, argument: Argument, input: ts.Type): boolean {
  const known = new Map<ts.Type, Map<ts.Type, boolean>>();
  let isTooDeep = false as boolean;

  const fits = (own: ts.Type, wanted: ts.Type, depth: number): boolean => {
    if (own === wanted || isShapeless(checker, wanted) || isShapeless(checker, own)) return true;
    const answers = known.get(own) ?? new Map<ts.Type, boolean>();
    known.set(own, answers);
    if (answers.has(wanted)) return answers.get(wanted)!;
    isTooDeep ||= depth > MAX_DEPTH;
    if (isTooDeep) return true;
    // For a type that holds itself.
    answers.set(wanted, true);
    const options = presentMembersOf(wanted);
    const answer = presentMembersOf(own).every((it) => options.some((option) => memberFits(it, option, depth)));
    answers.set(wanted, answer);
    return answer;
  };
  const memberFits = (own: ts.Type, wanted: ts.Type, depth: number): boolean => {
    if (isScalar(checker, own) || isScalar(checker, wanted)) return isScalar(checker, own) && isScalar(checker, wanted);
    const [item, wantedItem] = [own, wanted].map((it) =>
      checker.isArrayLikeType(it) ? it.getNumberIndexType() : undefined,
    );
    if (item ?? wantedItem) return item !== undefined && wantedItem !== undefined && fits(item, wantedItem, depth + 1);
    return wanted.getProperties().every((member) => {
      const property = own.getProperty(member.name);
      return property && fits(checker.getTypeOfSymbol(property), checker.getTypeOfSymbol(member), depth + 1);
    });
  };

  const answer = fits(argument.type, input, 0);
  const reason = `what its pipe takes is more than ${MAX_DEPTH} levels deep`;
  if (answer && isTooDeep) exchange.lose({ reason, node: argument.node, stakes: [REQUEST] });
  return answer;
}
