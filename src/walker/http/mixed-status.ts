import { ts } from "ts-morph";
import { usesEdition2 } from "../../model/editions";
import { symbolAt } from "../compiler/symbols";
import { presentMembersOf } from "../compiler/types";
import { either, optionsOf, sourcesOf, type Value } from "../flow/values";
import type { Code } from "../source/code";
import { nodesIn } from "../values/functions";
import type { Exchange } from "./exchange";
import { REPLY } from "./losses";
import { ERROR_NAME } from "./other-replies";
import { codesOf, type Sent } from "./sent";
import { isSuccess } from "./statuses";
import { typeOfValue } from "./value-types";

/* One send that is a success or an error: `reply.code(ok ? 201 : 422).send(ok ? hero : problem)`. */

/** An object literal, or one branch of the conditions that are spelled alike in one function. */
type Way = ts.Node | string;

/** Leaves out the bodies that go with a failing status. Where that cannot be told, it records a loss. */
export function withoutErrorBodies(code: Code, exchange: Exchange, sent: Sent): Sent {
  const { status, value, node } = sent;
  if (!usesEdition2(code.options) || !status || !value || exchange.enforcedReply) return sent;
  if (!mayFail(code, status, value)) return sent;

  const waysOf = (fits: (status: unknown) => boolean): Way[] =>
    optionsOf(status)
      .filter((option) => codesOf(code, option).every(fits))
      .flatMap((option) => sourcesOf(option).slice(-1))
      .flatMap((written) => wayOf(code, written) ?? []);
  const isOn = (ways: Way[], body: Value): boolean =>
    sourcesOf(body).some((it) => ways.includes(wayOf(code, it) ?? ""));
  const failing = waysOf(isFailure);
  const succeeding = waysOf(isSuccess);
  const bodies = optionsOf(value);
  const kept = bodies.filter((body) => !isOn(failing, body) || isOn(succeeding, body));
  if (kept.length === 0) return sent;

  const isPaired = kept.every((body) => isOn(succeeding, body));
  if (!isPaired && hasSeveralShapes(code, kept))
    exchange.lose({ reason: "it is not known which of its bodies go with a 2xx status", node, stakes: [REPLY] });
  return kept.length < bodies.length ? { ...sent, value: either(kept) } : sent;
}

/** A status that is no constant may fail by its type, or because one case of the body names an error. */
function mayFail(code: Code, status: Value, body: Value): boolean {
  const codes = codesOf(code, status);
  if (codes.some(isFailure)) return true;
  if (!codes.includes(undefined)) return false;
  const casesOf = (value: Value): readonly ts.Type[] => presentMembersOf(typeOfValue(code, value));
  if (casesOf(status).some((type) => type.isNumberLiteral() && isFailure(type.value))) return true;
  const keys = optionsOf(body)
    .flatMap(casesOf)
    .flatMap((type) => type.getProperties());
  return keys.some(({ name, flags }) => ERROR_NAME.test(name) && !(flags & ts.SymbolFlags.Optional));
}

function isFailure(status: unknown): boolean {
  return typeof status === "number" && !isSuccess(status);
}

function wayOf(code: Code, node: ts.Node): Way | undefined {
  const { parent } = node;
  if (ts.isPropertyAssignment(parent) || ts.isShorthandPropertyAssignment(parent)) return parent.parent;
  if (!ts.isConditionalExpression(parent) || !isSteady(code, parent.condition)) return undefined;
  const around = ts.findAncestor(parent, ts.isFunctionLike);
  return [node.getSourceFile().fileName, around?.pos, parent.condition.getText(), node === parent.whenTrue].join();
}

/** It gives the same each time that it is written. */
function isSteady({ checker }: Code, test: ts.Expression): boolean {
  if (ts.isCallLikeExpression(test) || nodesIn(test, ts.isCallLikeExpression).length > 0) return false;
  const names = ts.isIdentifier(test) ? [test] : nodesIn(test, ts.isIdentifier);
  const declarations = names.flatMap((name) => symbolAt(checker, name)?.valueDeclaration ?? []);
  return declarations.every((it) => !(ts.getCombinedNodeFlags(it) & ts.NodeFlags.Let));
}

function hasSeveralShapes(code: Code, bodies: readonly Value[]): boolean {
  const types = bodies.flatMap((body) => presentMembersOf(typeOfValue(code, body)));
  const shapes = types.map((type) => type.getProperties().map(({ name }) => name));
  const isUnionOfObjects = bodies.length === 1 && types.filter(({ flags }) => flags & ts.TypeFlags.Object).length > 1;
  return isUnionOfObjects || new Set(shapes.map((keys) => keys.sort().join())).size > 1;
}
