import { ts } from "ts-morph";
import { usesEdition2 } from "../../../model/editions";
import { newProperty, objectTypeOf, unionOf } from "../../compiler/internals";
import { presentMembersOf } from "../../compiler/types";
import { parametersOf } from "../../flow/calls";
import { isNullish, optionsOf, UNKNOWN, type Value } from "../../flow/values";
import type { Exchange } from "../../http/exchange";
import type { Argument } from "../../http/handlers";
import { typeOfKey } from "../../http/part-types";
import type { KeyUse, RequestPart } from "../../http/request-part";
import { isShapeless } from "../../http/value-types";
import type { Code } from "../../source/code";
import type { Reporter } from "../../source/problems";
import { calledName, isCallOf } from "../../values/functions";
import type { Binding, Place } from "./bindings";
import { Passage } from "./context";
import { enhancersIn, methodOf } from "./enhancers";
import { nestFlowOf, valueAt } from "./flow";
import { isScalar, travelsAs } from "./json-forms";
import type { Extraction, Serving } from "./serving";

/* A client sends what a pipe or a decorator reads. The type of the parameter says what that returns. */

const VALIDATING = /^(?:(?:safe)?parse|validate|assert|cast|plainTo(?:Instance|Class))(?:Async|Sync)?$/i;

/** Code of the user's own that stands between a value of the request and a parameter. */
interface Conversion extends Extraction {
  /** The type that it declares for what it takes. */
  input?: ts.Type;
  /** A pipe of NestJS's has parsed the value before. */
  isParsed?: boolean;
}

export function partAt({ params, query, headers, body }: Exchange, place: Place): RequestPart | undefined {
  return { path: params, query, header: headers, body, file: undefined }[place];
}

/** For a decorator that gives one value or one part of the request as it is, as `@Query("page")` does. */
export function bindingOfExtraction({ passage: { exchange }, result }: Extraction): Binding | undefined {
  const bindings = (["path", "query", "header", "body"] as const).flatMap((place): Binding[] => {
    const part = partAt(exchange, place)!;
    const keys = [...part.keys].filter(([, use]) => isOnly(result, use)).map(([key]) => key);
    return isOnly(result, part) ? [{ place, pipes: [] }] : keys.map((key) => ({ place, key, pipes: [] }));
  });
  return bindings[0];
}

function isOnly(result: Value, subject: object): boolean {
  const options = optionsOf(result).filter((it) => !isNullish(it));
  return options.length > 0 && options.every((it) => it.kind === "tracked" && it.subject === subject);
}

/** The type to send, where it is not that of the parameter. `pipes` are those that the route gives all its parameters. */
export function inputTypeOf(
  reporter: Reporter,
  serving: Serving,
  argument: Argument,
  binding: Binding,
  pipes: readonly Value[],
): ts.Type | undefined {
  const { checker } = reporter;
  const extraction = serving.extractions.get(argument);
  const isExtracted = extraction !== undefined && !bindingOfExtraction(extraction);
  const conversion = isExtracted ? extraction : pipeConversionOf(reporter, serving, binding, pipes);
  const part = conversion && partAt(conversion.passage.exchange, binding.place);
  if (!part || isShapeless(checker, argument.type) || reporter.annotations.of(argument.node).hint) return undefined;
  if (binding.key === undefined) return wholeInputOf(reporter, serving, argument, conversion, part, binding.place);

  const isKey = ([key]: [string, KeyUse]): boolean => key.toLowerCase() === binding.key!.toLowerCase();
  const [, use] = [...part.keys].find(isKey) ?? [];
  if (!use || mayBe(conversion.result, use)) return undefined;
  const type = keyInputOf(reporter, serving, argument, conversion, use, binding.place);
  // The decorator is left to deal with a value that is missing.
  return type && isExtracted && binding.place !== "path" ? unionOf(checker, [type, checker.getUndefinedType()]) : type;
}

function mayBe(result: Value, subject: object): boolean {
  return optionsOf(result).some((it) => it.kind === "tracked" && it.subject === subject);
}

/** The first pipe of the user's own that does more than check the value. */
function pipeConversionOf(
  code: Code,
  { home }: Serving,
  binding: Binding,
  shared: readonly Value[],
): Conversion | undefined {
  const { place, key } = binding;
  const written = binding.pipes.filter(({ known, node }) => known === undefined && !ts.isLiteralExpression(node));
  const { own } = enhancersIn(code, [
    ...shared,
    ...written.map(({ node }) => valueAt(code, node as ts.Expression, home)),
  ]);
  const isParsed = binding.pipes.some(({ known }) => known?.startsWith("Parse"));
  for (const pipe of own) {
    const transform = methodOf(code, pipe, "transform");
    const passage = new Passage(nestFlowOf(code), pipe.node);
    const part = partAt(passage.exchange, place);
    if (transform?.kind !== "function" || !part) continue;
    const result = passage.run(transform, [key === undefined ? part.value : part.read(key), UNKNOWN], false);
    if (isOnly(result, key === undefined ? part : part.useOf(key))) continue;
    const [parameter] = parametersOf(transform.node);
    const type = parameter && code.checker.getTypeAtLocation(parameter);
    const input = type && !isShapeless(code.checker, type) && presentMembersOf(type).length > 0 ? type : undefined;
    return { name: `The pipe ${pipe.name}`, node: pipe.node, passage, result, input, isParsed };
  }
  return undefined;
}

function wholeInputOf(
  code: Code,
  { passage }: Serving,
  argument: Argument,
  { input, result }: Conversion,
  part: RequestPart,
  place: Place,
): ts.Type | undefined {
  const { checker } = code;
  if (mayBe(result, part) || place === "path") return undefined;
  if (input) return travelsAs(checker, passage.exchange, argument, input) ? undefined : input;
  const isDeclared = (key: string): boolean => presentMembersOf(argument.type).some((it) => it.getProperty(key));
  // What is handed on whole mostly goes to a validator, which gives the same shape back.
  if (part.isOpen || [...part.keys.keys()].every(isDeclared)) return undefined;
  const members = [...part.keys].map(([name, use]) => {
    const type =
      typeOfKey(code, use, place !== "body") ?? (place === "body" ? checker.getAnyType() : checker.getStringType());
    return newProperty(checker, { name, type, optional: true });
  });
  return objectTypeOf(checker, members);
}

function keyInputOf(
  reporter: Reporter,
  { passage }: Serving,
  argument: Argument,
  conversion: Conversion,
  use: KeyUse,
  place: Place,
): ts.Type | undefined {
  const { checker } = reporter;
  if (isValidated(use)) return undefined;
  const isText = place !== "body";
  const isTakenApart = use.members.has("split") || use.nodes.some(({ parent }) => isCallOf(parent, "JSON", "parse"));
  const input = conversion.input ?? (isTakenApart ? checker.getStringType() : typeOfKey(reporter, use, isText));
  const sent = input ?? (isText ? checker.getStringType() : checker.getUnknownType());
  if (isScalar(checker, argument.type)) {
    if (conversion.isParsed === true || isSpelt(reporter, argument.type, use, sent)) return undefined;
  } else if (input) {
    return travelsAs(checker, passage.exchange, argument, input) ? undefined : input;
  } else {
    const isMadeHere = optionsOf(conversion.result).every(({ kind }) => kind === "object");
    if (isMadeHere || place === "path" || place === "header") return sent;
  }

  // The server may well take what edition 1 sends, in code that is not followed.
  if (usesEdition2(reporter.options)) return sent;
  reporter.problems.report("inputInDoubt", { reader: conversion.name, name: argument.name }, argument.node);
  return undefined;
}

/** A validator gives back what it is given, once that fits the parameter's type. */
function isValidated({ nodes }: KeyUse): boolean {
  const calls = nodes.map(({ parent }) => parent).filter(ts.isCallExpression);
  return calls.some((call) => VALIDATING.test(calledName(call) ?? "") && !isCallOf(call, "JSON", "parse"));
}

/** Whether the code is seen to take the usual text of a number or a boolean. */
function isSpelt(code: Code, declared: ts.Type, use: KeyUse, sent: ts.Type): boolean {
  const { checker } = code;
  const type = declared.getNonNullableType();
  if (checker.isTypeAssignableTo(type, sent)) return true;
  if (type.flags & ts.TypeFlags.Number) return typeOfKey(code, use, true) === checker.getNumberType();
  if (!(type.flags & ts.TypeFlags.Boolean)) return true;
  return use.nodes.some((node) => /["'`]true["'`]/.test(ts.findAncestor(node, ts.isFunctionLike)?.getText() ?? ""));
}
