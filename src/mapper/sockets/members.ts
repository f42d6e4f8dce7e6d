import type { Acknowledgement, ChannelEvent, EventArgument } from "../../model/channel";
import type { SourceLocation } from "../../model/declarations";
import { diagnose } from "../../model/diagnostics";
import type { Context } from "../context";
import { assignNames, isIdentifier, pascalCase } from "../identifiers";
import { docLines } from "../literals";

/** `Action` and `Func` take sixteen, of which callbacks and the cancellation token may need two. */
const MAX_ARGUMENTS = 14;

export interface Nameable {
  name: string;
  rename?: string;
  location: SourceLocation;
}

/** What follows `On` or `Send`, one for each: `ChatSay` for `chat:say`. `isTaken` is asked about that part alone. */
export function stemsOf(things: readonly Nameable[], context: Context, isTaken: (stem: string) => boolean): string[] {
  const requests = things.map(({ name, rename, location }) => {
    if (rename !== undefined && !isIdentifier(rename)) {
      context.diagnostics.push(diagnose("badName", { name: rename, what: "event name" }, location));
    }
    const wanted = rename ?? pascalCase(name).replace(/^_(?=\d)/, "");
    return { source: name, wanted, chosen: rename !== undefined };
  });
  const stems = assignNames(requests, isTaken);
  things.forEach(({ name, location }, index) => {
    const renamed = stems[index]!;
    if (renamed === requests[index]!.wanted) return;
    const reason = "another member of the socket has its name there";
    context.diagnostics.push(diagnose("renamed", { subject: name, name, renamed, reason }, location));
  });
  return stems;
}

export function checkArgumentCount(
  { name, arguments: sent, acknowledgement, location }: ChannelEvent,
  context: Context,
): void {
  const count = Math.max(sent.length, acknowledgement?.values.length ?? 0);
  if (count <= MAX_ARGUMENTS) return;
  context.diagnostics.push(diagnose("tooManyEventArguments", { name, count, limit: MAX_ARGUMENTS }, location));
}

/** For the docs of a member, since a delegate such as `Action<string, string>` names no parameter. */
export function wireTextOf({ name, arguments: sent }: ChannelEvent, callbacks: readonly string[] = []): string {
  const spell = (argument: EventArgument): string =>
    argument.arity === "rest" ? `...${argument.name}` : argument.name + (argument.arity === "optional" ? "?" : "");
  return docLines(`${name}(${[...sent.map(spell), ...callbacks].join(", ")})`).join(" ");
}

/** For each form, its member of `SocketAnswerForm`, and the JSON that a success and a failure start with. */
export const ANSWER_FORMS: Record<Acknowledgement["form"], { name: string; success?: string; failure?: string }> = {
  plain: { name: "Plain" },
  errorFirst: { name: "ErrorFirst", success: "null" },
  flagFirst: { name: "FlagFirst", success: "true", failure: "false" },
};
