import { ts } from "ts-morph";
import { routeKey, type IgnoredRoute, type Reply } from "../../../model/api";
import { typeArgumentsOf } from "../../compiler/types";
import { optionsOf, UNKNOWN, type Tracked } from "../../flow/values";
import type { Flow } from "../../flow/flow";
import { ignoredRoute } from "../../http/methods";
import { namedReply, withNamedRequest } from "../../http/overrides";
import type { DraftAddress, DraftApi, NamedRoute } from "../../seam/draft-api";
import type { DraftService } from "../../seam/integration";
import type { Reader } from "../../seam/reader";
import { commentOf } from "../../source/comments";
import { nameWord } from "../../source/names";
import { Exchange } from "../../http/exchange";
import { isAskedFor } from "../../http/holders";
import { answerOf } from "../../http/answers";
import { reportLosses, REQUEST } from "../../http/losses";
import { replyOfAnswer } from "../../http/reply";
import { losePassedOver, spreadParameters } from "../../http/request";
import { describedRoute, type Subject } from "../../http/subject";
import { encodedType } from "./encoding";
import { functionsOf, type CloudFunction } from "./functions";

/* A callable function is a POST of `{ "data": … }` to its name, and answers with `{ "result": … }`. */

const DATA = "data";
const RESULT = ["result"];

export function functionsApi(
  nodes: readonly ts.NamedDeclaration[],
  reader: Reader,
  earlier: readonly DraftService[],
): DraftApi[] {
  const { flow, all } = functionsOf(reader);
  const client = earlier.some(({ name }) => name === "Functions") ? "CloudFunctions" : "Functions";
  const routes: NamedRoute[] = [];
  const ignoredRoutes: IgnoredRoute[] = [];
  for (const made of all) {
    const chosen = made.holders.filter((it) => nodes.includes(it));
    const holder = chosen.find((it) => isAskedFor(reader, it)) ?? chosen[0];
    if (!holder) continue;
    reader.problems.current = holder;
    const subject = subjectOf(reader, made, holder, client);
    const configured = subject.annotation.setting("path");
    const address: DraftAddress = {
      method: "POST",
      path: [{ text: `/${(configured ?? subject.name).replace(/^\//, "")}` }],
    };
    const reason = reasonToLeaveOut(
      made,
      (made.name ?? configured) !== undefined,
      routes.some((it) => routeKey(it) === routeKey(address)),
    );
    if (subject.annotation.ignored) ignoredRoutes.push(ignoredRoute(reader, address, routes.length, holder));
    else if (reason === undefined) routes.push({ ...routeOf(reader, flow, made, subject), ...address });
    else if (!servesApp(made)) {
      reader.problems.report("routeUnserved", { route: subject.label, key: subject.overrideKey, reason }, holder);
    }
  }
  const node = routes[0]?.node.getSourceFile();
  return node
    ? [
        {
          name: client,
          namespace: [],
          node: node.endOfFileToken,
          prefix: "",
          routes,
          ignoredRoutes,
          matching: "mostSpecific",
          mayBeUnmounted: true,
        },
      ]
    : [];
}

function reasonToLeaveOut({ generation }: CloudFunction, isDeployed: boolean, isTaken: boolean): string | undefined {
  if (generation === undefined) return "an onRequest function takes any verb and path";
  if (!isDeployed) return "the entry file does not export it";
  return isTaken ? "another function has its name" : undefined;
}

/** The routes of an Express app get clients of their own. */
function servesApp({ generation, handler }: CloudFunction): boolean {
  return generation === undefined && handler.kind === "library";
}

function subjectOf(reader: Reader, made: CloudFunction, holder: ts.NamedDeclaration, client: string): Subject {
  const declared = holder.name?.getText();
  const name = made.name ?? declared ?? "default";
  const annotation =
    declared === undefined ? reader.annotations.ofName(holder, name, commentOf(holder)) : reader.annotations.of(holder);
  const read = made.generation === 1 ? "data" : "request.data";
  return {
    ...{ holder, name, annotation, node: holder, comment: commentOf(holder) },
    owner: { name: nameWord(annotation.rename ?? name), namespace: [] },
    key: `${client} ${reader.memo.idOf(made)}`,
    path: `/${name}`,
    label: `"${name}"`,
    overrideKey: declared ?? name,
    reads: { body: read, query: read },
  };
}

function routeOf(
  reader: Reader,
  flow: Flow,
  made: CloudFunction,
  subject: Subject,
): Omit<NamedRoute, keyof DraftAddress> {
  const exchange = call(flow, made);
  const whole = withNamedRequest(reader, subject, spreadParameters(reader, subject, exchange.body, "body"));
  const parameters = whole.filter(({ place }) => place === "body").map((it) => ({ ...it, name: DATA, key: DATA }));
  // Firebase refuses a request without the key.
  const nullKey = parameters.every(({ optional }) => optional) ? DATA : undefined;
  const reply = replyOf(reader, subject, exchange);
  losePassedOver(exchange, whole);
  // An open body has a warning of its own, and takes any keys.
  if (exchange.body.isOpen) exchange.excuse(({ stakes }) => stakes.includes(REQUEST));
  reportLosses(reader, subject, exchange.losses, ["body"]);
  return {
    ...describedRoute(subject),
    handle: { key: subject.overrideKey, bodyKey: DATA },
    parameters,
    nullKey,
    reply,
  };
}

function call(flow: Flow, { generation, handler, node }: CloudFunction): Exchange {
  const { checker } = flow.code;
  const exchange = new Exchange(flow, node);
  const { body } = exchange;
  const [data] = node.typeArguments ?? [];
  if (data) body.declared.push({ type: checker.getTypeFromTypeNode(data), node: data });
  const request: Tracked = {
    kind: "tracked",
    subject: exchange,
    stakes: [REQUEST],
    get: (key) => (key === DATA ? body.value : UNKNOWN),
    heldBy: (holder) => {
      if (!ts.isParameter(holder) || !holder.type) return;
      const type = checker.getTypeAtLocation(holder);
      const member = type.getProperty(DATA);
      const held = member ? checker.getTypeOfSymbol(member) : typeArgumentsOf(checker, type)[0];
      if (held) body.declared.push({ type: held, node: holder.type });
    },
  };
  exchange.run([], [handler], (callee) => {
    // Nothing is known of what a function that cannot be read takes.
    if (callee.kind !== "function") body.open();
    const result = exchange.call(callee, [generation === 1 ? body.value : request, UNKNOWN]);
    exchange.send(optionsOf(result).length === 0 ? "none" : "json", result, node);
  });
  return exchange;
}

function replyOf(reader: Reader, subject: Subject, exchange: Exchange): Reply {
  const named = namedReply(reader, subject, RESULT);
  if (named) return named;
  const answer = answerOf(reader, exchange);
  if (answer.kind !== "value") return { kind: "none" };
  const { type, lost } = encodedType(reader, answer.type);
  const details = { route: subject.label, key: subject.overrideKey, keys: lost };
  if (lost.length > 0) reader.problems.report("callableLosesValue", details, answer.node);
  return replyOfAnswer(reader, subject, { ...answer, type }, RESULT, lost);
}
