import { accessSync, chmodSync, constants, existsSync, realpathSync, rmSync, statSync, writeFileSync } from "node:fs";
import { diagnose, type Diagnostic } from "../../model/diagnostics";
import { encodeLike } from "../../model/text-encoding";
import { reasonOf, systemCodeOf } from "../../output/failures";
import { displayPath } from "../../output/paths";
import { replaceFile } from "../../output/stubborn-files";
import { UsageError } from "../exit-codes";
import { parseConfig } from "./load";

/**
 * Replaces the config in one step, in the encoding of `former`. It is a person's file: a link to it stays a link, and
 * one that is read-only is refused.
 */
export function saveConfig(path: string, text: string, former?: Buffer): void {
  // What does not load is never written.
  parseConfig(path, Buffer.from(text));
  saveText(path, text, former, (reason) => diagnose("unwritableConfig", { path: displayPath(path), reason }));
}

/** The same for any other file that a person edits too. */
export function saveText(
  path: string,
  text: string,
  former: Buffer | undefined,
  refusal: (reason: string) => Diagnostic,
): void {
  const bytes = former ? encodeLike(former, text) : Buffer.from(text);
  const exists = existsSync(path);
  const real = exists ? realpathSync(path) : path;
  const staged = `${real}.${process.pid}.tmp`;
  try {
    if (exists) accessSync(real, constants.W_OK);
    writeFileSync(staged, bytes);
    if (exists) chmodSync(staged, statSync(real).mode);
    replaceFile(staged, real, bytes);
  } catch (failure) {
    if (systemCodeOf(failure) === undefined) throw failure;
    const reason = reasonOf(failure).split(",")[0]!;
    throw new UsageError([refusal(reason)]);
  } finally {
    rmSync(staged, { force: true });
  }
}
