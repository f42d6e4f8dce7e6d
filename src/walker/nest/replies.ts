import type { Reply } from "../../model/api";
import type { Handler } from "../routes/handlers";
import { saysNothing, settled, TEXT, isFile } from "../routes/shapes";
import { replyOf } from "../routes/signatures";
import type { Walk } from "../walk";
import { decoratorsOf, findUse, isOptionSet, type Use } from "./decorators";
import { documentedType, statusOf, successResponses } from "./swagger";

const SENDS_FILE = /\b(?:sendFile|download|pipe|pipeline|redirect)\(|content-?(?:type|disposition)/i;

export function nestReply(walk: Walk, handler: Handler, uses: Use[], configuredEnvelope: string | undefined): Reply {
  const { checker } = walk;
  const status = statusOf(walk, findUse(uses, "HttpCode")?.args[0]);
  if (status === 204 || status === 205) return { kind: "none" };
  if (findUse(uses, "Redirect")) return { kind: "file" };
  if (findUse(uses, "Render")) return { kind: "value", type: TEXT };

  const isByHand = writesItsOwnReply(walk, handler);
  const returned = settled(checker, handler.returns);
  // Interceptors never see what a method writes itself.
  const envelope = isByHand ? undefined : configuredEnvelope;
  if (isByHand || (saysNothing(returned) && !isFile(returned))) {
    const type = documentedType(walk, handler, "reply", successResponses(walk, uses));
    if (type) return { kind: "value", type, ...(envelope !== undefined && { envelope }) };
  }
  if (!isByHand) return replyOf(walk, handler, envelope);

  if (findUse(uses, "ApiNoContentResponse")) return { kind: "none" };
  const sendsFile = findUse(uses, "ApiProduces") ?? SENDS_FILE.test(handler.node.getText());
  if (!sendsFile) walk.report("replyUnknown", { name: handler.name }, handler.node);
  return { kind: "file" };
}

function writesItsOwnReply({ checker }: Walk, handler: Handler): boolean {
  const uses = handler.arguments.flatMap(({ node }) => decoratorsOf(checker, node));
  const response = findUse(uses, "Res", "Response");
  return (response ?? findUse(uses, "Next")) !== undefined && !isOptionSet(checker, response?.args[0], "passthrough");
}
