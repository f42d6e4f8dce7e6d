import type { Channel } from "../../model/channel";
import { diagnose, formatLocation } from "../../model/diagnostics";
import type { Reporter } from "../source/problems";

/** Checks the channels of all integrations against each other. */
export function checkChannels({ problems }: Reporter, channels: readonly Channel[]): void {
  const byId = new Map<string, Channel>();
  for (const channel of channels) {
    const first = byId.get(channel.id);
    if (!first) {
      byId.set(channel.id, channel);
      continue;
    }
    const details = { name: `${channel.name}Socket`, other: formatLocation(first.location) };
    problems.add({ ...diagnose("duplicateName", details, channel.location), related: [first.location] });
  }
}
