import { ts } from "ts-morph";
import { mentions } from "../flow/conditions";
import { method, textOf, UNKNOWN, type Call, type Value } from "../flow/values";
import { calledName } from "../values/functions";
import type { Exchange } from "./exchange";
import { REQUEST } from "./losses";

/* `new URL(request.url).searchParams` reads the query past the framework. Edition 2 follows that. */

const URL_PARSERS = ["URL", "URLSearchParams", "parse"];
const WRITING = ["set", "append", "delete", "sort"];

export function urlOf(exchange: Exchange): Value {
  const passedTo = ({ node }: Call): void => {
    const around = ts.findAncestor(node, ts.isFunctionLike) ?? node;
    if (URL_PARSERS.includes(calledName(node) ?? "") && mentions(exchange.flow.code, around, /earchParams$|^query$/, 0))
      loseQuery(exchange, node);
  };
  const resultOf = ({ node }: Call): Value | undefined =>
    exchange.flow.isExact && ts.isNewExpression(node) && calledName(node) === "URL"
      ? parsedUrlOf(exchange, node)
      : undefined;
  return { kind: "tracked", subject: passedTo, isDetail: true, passedTo, resultOf };
}

function loseQuery(exchange: Exchange, node: ts.Node): Value {
  return exchange.lose({ reason: "it takes the query from the URL", node, stakes: [REQUEST], part: "query" });
}

function parsedUrlOf(exchange: Exchange, node: ts.Node): Value {
  const get = (key: string | undefined): Value => {
    if (key === "searchParams") return searchParamsOf(exchange, node);
    return key === "search" ? searchOf(exchange) : UNKNOWN;
  };
  return { kind: "tracked", subject: get, get, ...(!exchange.isShared && { stakes: [REQUEST] }) };
}

/** The text after `?` holds keys only for code that parses it. A signature check just compares it. */
function searchOf(exchange: Exchange): Value {
  const passedTo = ({ node }: Call): void => {
    if (URL_PARSERS.includes(calledName(node) ?? "")) loseQuery(exchange, node);
  };
  const get = (key = ""): Value => {
    if (key === "split") return method(({ node }) => loseQuery(exchange, node));
    return key === "slice" || key === "substring" ? method(() => search) : UNKNOWN;
  };
  const search: Value = { kind: "tracked", subject: passedTo, isDetail: true, get, passedTo };
  return search;
}

function searchParamsOf(exchange: Exchange, node: ts.Node): Value {
  const { query, flow } = exchange;
  const read = method(({ args }) => {
    const key = textOf(args[0]);
    if (key === undefined) return loseQuery(exchange, node);
    query.useOf(key).type ??= flow.code.checker.getStringType();
    return query.read(key);
  });
  const get = (key = ""): Value => {
    if (key === "get" || key === "has") return read;
    return WRITING.includes(key) ? UNKNOWN : loseQuery(exchange, node);
  };
  return { kind: "tracked", subject: read, stakes: [REQUEST], get };
}
