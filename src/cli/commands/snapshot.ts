import { hasErrors } from "../../model/diagnostics";
import { displayPath, resolvePath } from "../../output/paths";
import { writeFile } from "../../output/single-file";
import { type ExitCode, exitCodeOf } from "../exit-codes";
import { type Flags, GROUP, INPUT_FLAGS, valueFlag } from "../flags";
import { plural, type Terminal } from "../terminal";
import type { Command } from "./command";
import { loadModel } from "./model";

export const snapshotCommand: Command = {
  name: "snapshot",
  description: "Record the routes, channels and JSON that this build speaks",
  takesInputs: true,
  flags: {
    ...INPUT_FLAGS,
    out: valueFlag(GROUP.output, "The snapshot file, to commit with the release", { alias: "o", demandOption: true }),
  },
  examples: [["$0 snapshot --out releases/1.4.json", "Record release 1.4"]],
  run: snapshot,
};

function snapshot(flags: Flags, terminal: Terminal): ExitCode {
  const { generator, model, diagnostics } = loadModel(flags);
  if (hasErrors(diagnostics)) return terminal.report({ exitCode: exitCodeOf(diagnostics), diagnostics });

  const path = resolvePath(process.cwd(), flags.out!);
  const written = writeFile({ path, content: generator.takeSnapshot(model), mayReplace: generator.isSnapshot });
  diagnostics.push(...written.diagnostics);
  if (hasErrors(diagnostics)) return terminal.report({ exitCode: exitCodeOf(diagnostics), diagnostics });

  const routes = model.apis.reduce((count, api) => count + api.routes.length, 0);
  const types = model.declarations.filter(({ kind }) => kind !== "constants").length;
  const file = displayPath(path);
  const replaced = written.changes.changed.length > 0;
  const channels = model.channels?.length ?? 0;
  const services = plural(routes, "route") + (channels > 0 ? `, ${plural(channels, "channel")}` : "");
  const line = `Recorded ${services} and ${plural(types, "type")} in ${file}`;
  return terminal.report({
    exitCode: 0,
    diagnostics,
    lines: () => [replaced ? `${line}, replacing a snapshot that differed.` : `${line}.`],
    json: { path: file, routes, channels, types, replaced },
  });
}
