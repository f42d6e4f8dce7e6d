import type { CommandOutcome, TrafficOutcome, TrafficSink } from "../traffic";

export interface CommandOptions {
  /** The program and its arguments, as they stood after `--`. */
  command: string[];
  cwd: string;
  /** The file that keeps the traffic. */
  record?: string;
}

/** Runs a command with the recorder in each of its Node processes, until it ends or the user presses Ctrl+C. */
export declare function trafficOfCommand(options: CommandOptions, sink: TrafficSink): Promise<CommandOutcome>;

/** Reads a kept recording or a HAR file. */
export declare function trafficOfFile(path: string, sink: TrafficSink): Promise<TrafficOutcome>;
