import { relative, resolve } from "node:path";
import { ts } from "ts-morph";
import { SCRIPT_FILE, toPosix, type TracedDisk } from "../../disk/traced-disk";
import type { SourceLocation } from "../../model/declarations";
import { diagnose, type Diagnostic } from "../../model/diagnostics";
import { decodeText, type DecodedText } from "../../model/text-encoding";
import { brandInsertions, insert, mayNeedBrands, originalPosition, type AliasRules, type Insertion } from "./brands";
import { syntaxErrorsOf } from "./internals";
import { inMemoryText, isInMemory, isPlatformFile } from "./library-files";

export interface ParsedSource {
  /** Changes with the file's bytes. */
  version: string;
  file: ts.SourceFile;
  /** As the user wrote it, before `insertions`. */
  original: ts.SourceFile;
  insertions: Insertion[];
}

/** Parsed files by path. It may outlive a run, as long as the alias rules stay the same. */
export type ParseCache = Map<string, ParsedSource>;

const LINE_BREAK = /\r\n|[\r\n\u2028\u2029]/;
const PACKAGE_TYPINGS = /\/node_modules\/.*\.d\.[mc]?ts$/;

/** Reads and parses source files, and turns positions in them into places that a user can find. */
export class Sources {
  private readonly texts = new Map<string, DecodedText>();
  private readonly relativePaths = new Map<string, string>();
  private readonly problems = new Map<ts.SourceFile, Diagnostic[]>();
  private readonly lines = new Map<string, string[]>();

  constructor(
    readonly disk: TracedDisk,
    readonly cwd: string,
    private readonly cache: ParseCache,
    private readonly rules: AliasRules,
  ) {}

  textOf(path: string): string {
    if (isInMemory(path)) return inMemoryText(path);
    if (!this.texts.has(path)) {
      const bytes = this.disk.read(path);
      this.texts.set(path, Buffer.isBuffer(bytes) ? decodeText(bytes) : { text: "" });
    }
    return this.texts.get(path)!.text;
  }

  get pathsRead(): string[] {
    return [...this.texts.keys()];
  }

  parse(path: string): ts.SourceFile {
    const text = this.textOf(path);
    const version = this.disk.trace.contents[path] ?? "";
    const cached = this.cache.get(path);
    if (cached?.version === version) return cached.file;
    const mayBrand = !isPlatformFile(path) && mayNeedBrands(text, this.rules);
    // The checker links each node to its parent anyway, and nothing asks for that sooner in a package's typings.
    const needsParents = mayBrand || !(isPlatformFile(path) || PACKAGE_TYPINGS.test(path));
    const original = parseText(path, text, needsParents);
    const insertions = mayBrand ? brandInsertions(original, this.rules) : [];
    const file = insertions.length === 0 ? original : parseText(path, insert(text, insertions), true);
    this.cache.set(path, { version, file, original, insertions });
    return file;
  }

  relative(path: string): string {
    let known = this.relativePaths.get(path);
    if (known === undefined) {
      known = isInMemory(path) ? path.slice(1) : toPosix(relative(this.cwd, path));
      this.relativePaths.set(path, known);
    }
    return known;
  }

  /** The reverse of `relative`. */
  absolute(file: string): string {
    return toPosix(resolve(this.cwd, file));
  }

  locate(node: ts.Node): SourceLocation {
    const file = node.getSourceFile();
    return this.locateAt(file, ((node as ts.NamedDeclaration).name ?? node).getStart(file));
  }

  locateAt(file: ts.SourceFile, position: number): SourceLocation {
    const { original = file, insertions = [] } = this.cache.get(file.fileName) ?? {};
    const { line, character } = original.getLineAndCharacterOfPosition(originalPosition(position, insertions));
    return { file: this.relative(file.fileName), line: line + 1, column: character + 1 };
  }

  /** For a file that is not parsed, or cannot be. */
  locateInText(path: string, position: number): SourceLocation {
    const lines = this.textOf(path).slice(0, position).split(LINE_BREAK);
    return { file: this.relative(path), line: lines.length, column: lines.at(-1)!.length + 1 };
  }

  sourceLineAt = ({ file, line }: SourceLocation): string | undefined => {
    if (!this.lines.has(file)) this.lines.set(file, this.textOf(this.absolute(file)).split(LINE_BREAK));
    return this.lines.get(file)![line - 1];
  };

  /** What makes a file unfit to export from. It counts only once an exported type needs the file. */
  problemsOf(file: ts.SourceFile): Diagnostic[] {
    let problems = this.problems.get(file);
    if (problems === undefined) {
      const garbledAt = this.texts.get(file.fileName)?.garbledAt;
      // The first error is the cause; the parser's later ones are mostly its echoes.
      const [syntax] = syntaxErrorsOf(file);
      problems = [];
      if (garbledAt !== undefined) {
        const problem = diagnose("legacyEncoding", {}, this.locateInText(file.fileName, garbledAt));
        problems.push(isDependency(file) ? { ...problem, severity: "warning" } : problem);
      } else if (syntax) {
        const reason = ts.flattenDiagnosticMessageText(syntax.messageText, " ");
        problems.push(diagnose("syntaxError", { reason }, this.locateAt(file, syntax.start)));
      }
      this.problems.set(file, problems);
    }
    return problems;
  }
}

export function isDependency(file: ts.SourceFile): boolean {
  return file.fileName.includes("/node_modules/");
}

function parseText(path: string, text: string, setsParents: boolean): ts.SourceFile {
  // Comments are read by source/comments.ts, and only where they are needed. In JavaScript they hold the types.
  const jsDocParsingMode = SCRIPT_FILE.test(path) ? ts.JSDocParsingMode.ParseAll : ts.JSDocParsingMode.ParseNone;
  const settings = { languageVersion: ts.ScriptTarget.ESNext, jsDocParsingMode };
  return ts.createSourceFile(path, text, settings, setsParents);
}
