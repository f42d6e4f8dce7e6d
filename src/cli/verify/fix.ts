import { existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { TracedDisk } from "../../disk/traced-disk";
import { CATALOGUE, diagnose, hasErrors, type Diagnostic, type DictatedSettings } from "../../model/diagnostics";
import { decodeText } from "../../model/text-encoding";
import { displayPath, resolvePath } from "../../output/paths";
import type { Correction } from "../../verify/fix/correction";
import { BLANK_FILE, formatOf, LEARNED_FORMAT, LearnedFile } from "../../verify/fix/learned-file";
import { correctionsFor } from "../../verify/fix/plan";
import type { Verifier } from "../../verify/verifier";
import { isObject } from "../config/edit";
import { saveText } from "../config/save";
import { CONFIG_NAME } from "../config/schema";
import { loadSetup, type Target } from "../config/targets";
import type { Engine } from "../engine";
import { UsageError } from "../exit-codes";
import { additionsFor, type Setting } from "../fix/additions";
import { addToConfig } from "../fix/rounds";
import type { Flags } from "../flags";
import type { Terminal } from "../terminal";
import { judgeFor, type Sieve } from "./clients";

/** A declaration file, so that a server's build gets no file outside its `rootDir`. */
const LEARNED_NAME = "export-csharp.learned.d.ts";
const MOST_ROUNDS = 8;

export interface Learning {
  /** It has judged the samples by the corrected client. */
  verifier: Verifier;
  configPath: string;
  written: Setting[];
  /** Set when that file has changed. */
  learnedPath?: string;
}

interface State {
  verifier: Verifier;
  file: LearnedFile;
  settings: { code: string; settings: DictatedSettings }[];
}

/** Corrects the client in rounds, and judges the kept samples again after each, until they are clean. */
export class Fixer {
  private readonly name: string;
  private readonly path: string;
  private readonly former?: Buffer;
  private readonly original: LearnedFile;
  private saved: string;

  /** It refuses a file that it could not update before the command runs. */
  constructor(
    private readonly flags: Flags,
    private readonly target: Target,
    private readonly engine: Engine,
    private readonly sieve: Sieve,
  ) {
    const own = flags.target && target.name?.replace(/\W+/g, "-");
    this.name = target.learned ?? (own ? LEARNED_NAME.replace(".", `.${own}.`) : LEARNED_NAME);
    this.path = resolvePath(target.cwd, this.name);
    this.former = existsSync(this.path) ? readFileSync(this.path) : undefined;
    this.saved = this.former ? decodeText(this.former).text : BLANK_FILE;
    this.original = new LearnedFile(this.saved, engine.generator.declarationsIn);
    if (formatOf(this.saved) > LEARNED_FORMAT) throw new UsageError([this.refusal("a newer export-csharp wrote it")]);
    if (this.former && target.learned === undefined && !this.saved.includes("export-csharp verify"))
      throw new UsageError([this.refusal("a file of yours has its name")]);
  }

  fix(verifier: Verifier, terminal: Terminal): Learning {
    let state: State = { verifier, file: this.original, settings: [] };
    try {
      // Types that an earlier run left are taken up again, in place of being learned twice.
      if (this.former && this.target.learned === undefined) state = this.applied(state, []);
      for (let round = 1; round <= MOST_ROUNDS; round++) {
        const { open } = this.sieve.sort(state.verifier);
        const corrections = correctionsFor(state.verifier, open, state.file, this.name);
        if (corrections.length === 0) break;
        terminal.progress(`Correcting the client, round ${round}`);
        const next = this.applied(state, corrections);
        if (describe(next.verifier) === describe(state.verifier)) break;
        state = next;
      }
      this.save(state.file);
      const learnedPath = state.file.text === this.original.text ? undefined : this.path;
      return { verifier: state.verifier, learnedPath, ...this.writeConfig(state) };
    } catch (failure) {
      this.save(this.original);
      throw failure;
    }
  }

  /** A correction that the source does not take is found by halving, and left out. */
  private applied(state: State, corrections: readonly Correction[]): State {
    const file = corrections.flatMap(({ edits }) => edits).reduce((text, edit) => text.edited(edit), state.file);
    const added = corrections.map(({ code, settings }) => ({ code, settings }));
    const { options } = state.verifier.judge.client;
    if (options.learned === undefined && (file.text !== BLANK_FILE || this.former))
      added.push({ code: corrections[0]?.code ?? CATALOGUE.shapeSeen.code, settings: { learned: this.name } });
    this.save(file);
    const judge = judgeFor(
      this.engine,
      added.reduce((all, { settings }) => merged(all, settings), options),
    );
    if (process.env.DEBUG?.includes("export-csharp"))
      for (const it of judge.client.diagnostics) process.stderr.write(`${it.code} ${it.message}\n`);
    if (hasErrors(judge.client.diagnostics)) {
      const half = Math.floor(corrections.length / 2);
      return half === 0
        ? state
        : this.applied(this.applied(state, corrections.slice(0, half)), corrections.slice(half));
    }
    return { verifier: state.verifier.again(judge), file, settings: [...state.settings, ...added] };
  }

  private save({ text }: LearnedFile): void {
    if (text === this.saved) return;
    if (text === BLANK_FILE && !this.former) rmSync(this.path, { force: true });
    else saveText(this.path, text, this.former, (reason) => this.refusal(reason));
    this.saved = text;
  }

  private writeConfig({ settings, verifier }: State): Pick<Learning, "configPath" | "written"> {
    const setup = loadSetup(this.flags, new TracedDisk());
    const configPath = setup.file?.path ?? join(process.cwd(), CONFIG_NAME);
    // A later round may have replaced the type that an earlier one corrected.
    const unused = verifier.judge.client.diagnostics.filter(({ code }) => code === CATALOGUE.unusedOverride.code);
    const { options } = verifier.judge.client;
    const diagnostics = settings.map(({ code, settings: dictated }) => {
      const final = valuesOf(options, dictated) as DictatedSettings;
      for (const { subject = "" } of unused) delete final.overrides?.[subject];
      if (Object.keys(final.overrides ?? {}).length === 0) delete final.overrides;
      return { code, settings: final } as Diagnostic;
    });
    const { added, refused } = additionsFor(
      setup,
      setup.selected.map((target) => ({ target, diagnostics })),
    );
    // Those that are set already were widened from what they say.
    const written = [...added, ...refused];
    if (written.length > 0) addToConfig(configPath, setup, written);
    return { configPath, written };
  }

  private refusal(reason: string): Diagnostic {
    return diagnose("badLearnedFile", { path: displayPath(this.path), reason });
  }
}

function describe(verifier: Verifier): string {
  return JSON.stringify(verifier.findings().map(({ kind, subject, reasons }) => [kind, subject, [...reasons]]));
}

/** Lists are joined, but for the path of an envelope. */
function merged<Settings extends object>(base: Settings, more: object): Settings {
  const entries = Object.entries(more).map(([key, value]: [string, unknown]) => {
    const old = (base as Record<string, unknown>)[key];
    if (key === "globalPrefixExclude" && Array.isArray(old))
      return [key, [...new Set([...old, ...(value as string[])])]];
    return [key, isObject(value) && isObject(old) ? merged(old, value) : value];
  });
  return { ...base, ...Object.fromEntries(entries) };
}

/** What `all` has at the places of `shape`. */
function valuesOf(all: object, shape: object): object {
  const entries = Object.entries(shape).map(([key, inner]) => {
    const value = (all as Record<string, unknown>)[key];
    return [key, isObject(inner) && isObject(value) ? valuesOf(value, inner) : value];
  });
  return Object.fromEntries(entries);
}
