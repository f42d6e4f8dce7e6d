import { cpSync, mkdtempSync } from "node:fs";
import { join } from "node:path";
import { trafficOfCommand, trafficOfFile } from "../../src/verify/sources";
import type { HttpExchange, SocketMessage, Traffic } from "../../src/verify/traffic";
import { linkLibraries } from "../harness/libraries";

export const scratchFolder = () => mkdtempSync(join(process.env.EXPORT_CSHARP_SCRATCH!, "traffic "));

/** A copy of servers/, with its libraries, and the recorder under a name that needs quotes. */
export function serversFolder() {
  const folder = scratchFolder();
  cpSync("test/verify/servers", folder, { recursive: true });
  cpSync("dist/recorder.js", recorderIn(folder));
  linkLibraries("runners", folder);
  return folder;
}

const recorderIn = (folder: string) => join(folder, "Ada's recorder.cjs");

function sorted(traffic: Traffic[]) {
  return {
    traffic,
    exchanges: traffic.filter((it): it is HttpExchange => it.kind === "http"),
    messages: traffic.filter((it): it is SocketMessage => it.kind === "socket"),
    notices: traffic.flatMap((it) => (it.kind === "notice" ? [it.text] : [])),
  };
}

export async function record(cwd: string, command: string[], file?: string) {
  const traffic: Traffic[] = [];
  const options = { command, cwd, record: file, recorder: recorderIn(cwd) };
  const outcome = await trafficOfCommand(options, (it) => traffic.push(it));
  return { outcome, ...sorted(traffic) };
}

export async function read(path: string) {
  const traffic: Traffic[] = [];
  const { errors } = await trafficOfFile(path, (it) => traffic.push(it));
  return { errors: errors.map((it) => `${it.code} ${it.message}`), ...sorted(traffic) };
}
