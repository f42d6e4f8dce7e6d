import { ts } from "ts-morph";
import { usesEdition2 } from "../../model/editions";
import { membersOf } from "../compiler/types";
import type { Condition } from "../flow/conditions";
import type { Flow } from "../flow/flow";
import { optionsOf, sourcesOf, type Value } from "../flow/values";
import type { Code } from "../source/code";
import { isSuccess, SUCCESS_NAMES } from "./statuses";
import { typeOfValue } from "./value-types";

/* One place where a handler sends, and whether that is a success. */

/**
 * `json` is always sent as JSON. `any` is text, bytes or JSON, by its type. `headers` is a harmless call, which sends
 * no body.
 */
export type SentKind = "json" | "any" | "text" | "none" | "file" | "headers" | "unknown";

export interface Sent {
  kind: SentKind;
  value?: Value;
  node: ts.Node;
  /** `maybe` when the status is no constant. */
  outcome: "success" | "maybe" | "failure";
  status?: Value;
  condition?: Condition;
  /** The content type says that it is JSON, whatever it was before. */
  isLabelledJson?: boolean;
  /** The handler has passed the request on before, so a later one has answered it. */
  isAfterNext?: boolean;
  /** More of the body may follow. */
  isPiece?: true;
  /** By middleware that many routes share. */
  isShared?: boolean;
}

/** One for each value that the status may have, undefined where that is not known. */
export function codesOf(code: Code, status: Value): unknown[] {
  return possibleOptionsOf(code, status).map((option) => {
    if (option.kind === "constant") return option.value ?? 200;
    // `StatusCodes.CREATED` is known by its name where its package is not installed.
    const named = sourcesOf(option).findLast(ts.isPropertyAccessExpression)?.name.text ?? "";
    const type = typeOfValue(code, option);
    return type.isNumberLiteral() ? type.value : SUCCESS_NAMES.get(named);
  });
}

/** The flow gives `result.code` the values of every case of a union. The checker knows which cases are left. */
function possibleOptionsOf({ checker, options }: Code, status: Value): Value[] {
  const all = optionsOf(status);
  if (all.length === 1 || !usesEdition2(options)) return all;
  const types = sourcesOf(status).map((node) => membersOf(checker.getTypeAtLocation(node)));
  const numeric = types.filter((members) => members.every(({ flags }) => flags & ts.TypeFlags.NumberLike));
  const allows = (type: ts.Type, value: unknown): boolean =>
    type.isNumberLiteral() ? type.value === value : typeof value === "number";
  const possible = all.filter(
    (it) => it.kind !== "constant" || numeric.every((members) => members.some((type) => allows(type, it.value))),
  );
  return possible.length > 0 ? possible : all;
}

export function outcomeOf({ incidental, stack }: Flow, codes: readonly unknown[], node: ts.Node): Sent["outcome"] {
  if (incidental && ts.isThrowStatement(incidental)) return "failure";
  if (codes.some(isSuccess)) return "success";
  const isInCatch = [node, ...stack.map((it) => it.node)].some((it) => ts.findAncestor(it, ts.isCatchClause));
  return codes.includes(undefined) && !isInCatch ? "maybe" : "failure";
}
