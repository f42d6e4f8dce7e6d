import type { GenerateResult } from "../../src/generator";
import { formatPath } from "../../src/model/api";
import type { Channel, ChannelEvent, EventArgument } from "../../src/model/channel";
import type { TypeRef } from "../../src/model/types";

export function spell(type: TypeRef): string {
  if (type.kind === "named") return type.id;
  if (type.kind === "nullable") return `${spell(type.inner)}|null`;
  if (type.kind === "list") return `${spell(type.element)}[]`;
  return type.kind === "number" && type.format !== "float64" ? type.format : type.kind;
}

const spellArguments = (list: EventArgument[]) =>
  list
    .map(
      ({ name, type, arity }) =>
        `${arity === "rest" ? "..." : ""}${name}${arity === "optional" ? "?" : ""}: ${spell(type)}`,
    )
    .join(", ");

function spellEvent({ name, rename, arguments: sent, acknowledgement: answer }: ChannelEvent) {
  const call = `${name}${rename ? ` as ${rename}` : ""}(${spellArguments(sent)})`;
  if (!answer) return call;
  const reason = answer.reason ? ` or ${spell(answer.reason.type)}` : "";
  return `${call} ${answer.optional ? "?" : ""}=> ${answer.form}(${spellArguments(answer.values)})${reason}`;
}

function outline(channel: Channel) {
  const engine = channel.protocol !== "websocket" && channel.enginePath ? ` via ${channel.enginePath}` : "";
  const head = `${channel.id} ${channel.protocol} ${channel.port ? `:${channel.port}` : ""}${formatPath(channel.path)}${engine}`;
  const lines = (direction: "toServer" | "toClient") => {
    if (channel.protocol !== "websocket") return channel[direction].map(spellEvent);
    const messages = channel[direction];
    return messages ? [spell(messages.type)] : [];
  };
  return [head, ...lines("toServer").map((line) => `> ${line}`), ...lines("toClient").map((line) => `< ${line}`)];
}

/** A line for each channel, then one for each event: ">" goes to the server, "<" to the client. */
export const channelsOf = ({ model }: Pick<GenerateResult, "model">) => (model.channels ?? []).flatMap(outline);

/** "a: number, b?: string" */
export function membersIn({ model }: Pick<GenerateResult, "model">, id: string) {
  const declaration = model.declarations.find((it) => it.id === id);
  if (declaration?.kind !== "object") return declaration?.kind;
  return declaration.members
    .map(({ key, optional, type }) => `${key}${optional ? "?" : ""}: ${spell(type)}`)
    .join(", ");
}
