#!/usr/bin/env node
import { runCommandLine } from "./command-line";

// A reader that has seen enough, as in `export-csharp --check | head`, is no failure.
for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});

void runCommandLine(process.argv.slice(2)).then((exitCode) => (process.exitCode = exitCode));
