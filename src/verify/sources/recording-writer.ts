import { accessSync, closeSync, constants, existsSync, mkdirSync, openSync, statSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { diagnose, type Diagnostic } from "../../model/diagnostics";
import type { Traffic } from "../traffic";
import { reasonOf } from "./failures";
import { masked } from "./masking";
import { END_LINE, HEADER_LINE, isRecording, withAttachmentsNamed } from "./recording-format";
import { startOf } from "./text-file";

/** Writes the file of `--record`. An older recording stays until the command has started. */
export class RecordingWriter {
  readonly errors: Diagnostic[] = [];
  private file?: number;

  constructor(private readonly path: string) {
    this.attempt(() => {
      mkdirSync(dirname(path), { recursive: true });
      const exists = existsSync(path);
      accessSync(exists ? path : dirname(path), constants.W_OK);
      if (exists && statSync(path).size > 0 && !isRecording(startOf(path))) {
        this.errors.push(diagnose("recordingOverOtherFile", { path }));
      }
    });
  }

  add(traffic: Traffic): void {
    this.writeLine(asciiJson(masked(withAttachmentsNamed(traffic))));
  }

  end(): void {
    this.writeLine(END_LINE);
    if (this.file !== undefined) closeSync(this.file);
  }

  private writeLine(line: string): void {
    this.attempt(() => {
      const header = this.file === undefined ? `${HEADER_LINE}\n` : "";
      this.file ??= openSync(this.path, "w", 0o600);
      writeFileSync(this.file, `${header}${line}\n`);
    });
  }

  private attempt(work: () => void): void {
    if (this.errors.length > 0) return;
    try {
      work();
    } catch (failure) {
      this.errors.push(diagnose("unwritableRecording", { path: this.path, reason: reasonOf(failure) }));
    }
  }
}

/** So that it is the same in every code page. */
function asciiJson(value: unknown): string {
  const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return JSON.stringify(value).replace(/[\u007f-\uffff]/g, escaped);
}
