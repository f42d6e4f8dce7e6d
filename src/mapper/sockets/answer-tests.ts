import type { Acknowledgement } from "../../model/channel";
import type { TypeRef } from "../../model/types";
import { codecOf } from "../codecs";
import { freeName } from "../identifiers";
import { stringLiteral } from "../literals";
import type { Scope } from "../scope";
import { widened } from "../types";
import { outlinesOf } from "./answer-lanes";
import type { SocketArgument } from "./arguments";
import { isKnownOf } from "./messages";

/** What a message on @nestjs/platform-ws may be answered with. */
export interface ExpectedAnswer {
  lane: number;
  answer: Acknowledgement;
}

export function answerTypeOf({ values }: Acknowledgement): TypeRef {
  return widened(values[0]?.type ?? { kind: "json" });
}

/** The call on `SocketMessage` that tells its answer from a push, and from other answers. */
export function expectOf({ lane, answer }: ExpectedAnswer, args: readonly SocketArgument[], scope: Scope): string {
  const local = (name: string): string => freeName(name, "_", (it) => args.some((argument) => argument.name === it));
  const [frame, value] = [local("frame"), local("it")];
  const type = answerTypeOf(answer);

  const isKnown = isKnownOf(type, value, scope);
  const fits = `${frame}.Fits(${codecOf(type, scope)}${isKnown ? `, ${value} => ${isKnown}` : ""})`;
  const keys = keysThatTell(type, scope);
  const hasKey = keys.length > 0 ? ` && ${frame}.HasAnyKey(${keys.map(stringLiteral).join(", ")})` : "";

  const count = answer.repeats ? "Any" : answer.optional ? "OneOrNone" : "One";
  return `Expect(lane: ${lane}, ${scope.support("NestAnswerCount")}.${count}, ${frame} => ${fits}${hasKey})`;
}

/** Empty unless the type would read any object, although it lists its keys. */
function keysThatTell(type: TypeRef, { context }: Scope): string[] {
  const outlines = outlinesOf(type, context).filter(({ kind }) => kind === "object" || kind === "any");
  const readsAnyObject = outlines.some(({ requiredKeys }) => requiredKeys.length === 0);
  const listsKeys = outlines.every(({ keys }) => keys !== undefined);
  return readsAnyObject && listsKeys ? [...new Set(outlines.flatMap(({ keys }) => keys!))] : [];
}
