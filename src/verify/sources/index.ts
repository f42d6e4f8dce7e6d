import type { CommandOutcome, TrafficOutcome, TrafficSink } from "../traffic";
import type { CommandOptions } from "./command";

export type { CommandOptions };

// Loaded late, so that no other command waits for the parsers.

/** Runs a command with the recorder in each of its Node processes, until it ends or the user presses Ctrl+C. */
export async function trafficOfCommand(options: CommandOptions, sink: TrafficSink): Promise<CommandOutcome> {
  const { recordCommand } = await import("./command");
  return recordCommand(options, sink);
}

/** Reads a kept recording or a HAR file. */
export async function trafficOfFile(path: string, sink: TrafficSink): Promise<TrafficOutcome> {
  const { readTrafficFile } = await import("./traffic-file");
  return { errors: await readTrafficFile(path, sink) };
}
