import { ts } from "ts-morph";
import type { Override } from "../../model/options";
import type { Hint } from "../compiler/brands";
import { declaredName, isTypeDeclaration, namespaceOf } from "../compiler/symbols";
import { commentOf, tagText } from "./comments";

export interface Annotation {
  rename?: string;
  hint?: Hint;
  ignored: boolean;
}

interface Entry {
  key: string;
  file?: string;
  path: string;
  override: Override;
}

const NO_ANNOTATION: Annotation = { ignored: false };

/** What the user says about a declaration, in its JSDoc or in the config. The config wins. */
export class Annotations {
  private readonly entries: Entry[];
  private readonly used = new Set<string>();

  constructor(overrides: Record<string, Override> = {}) {
    this.entries = Object.entries(overrides).map(([key, override]) => {
      const split = key.lastIndexOf("#");
      const file =
        split < 0
          ? undefined
          : key
              .slice(0, split)
              .replaceAll("\\", "/")
              .replace(/^(?:\.{1,2}\/)+/, "");
      return { key, file, path: key.slice(split + 1), override };
    });
    // The more exact key wins.
    this.entries.sort((left, right) => right.key.length - left.key.length);
  }

  /** `through` is the type that a member is seen in, when that is not the one that declares it. */
  of(node: ts.Node, through?: ts.Node): Annotation {
    const entries = this.entriesFor(node, through);
    for (const { key } of entries) this.used.add(key);
    return annotationFrom(node, entries);
  }

  /** For aliases that are rewritten before it is known whether the model uses them. */
  hintOfAlias = (alias: ts.TypeAliasDeclaration): Hint | undefined =>
    annotationFrom(alias, this.entriesFor(alias)).hint;

  mayHint(text: string): boolean {
    return text.includes("@csType") || this.entries.some(({ path }) => text.includes(path.split(".").at(-1)!));
  }

  markUsed(key: string | undefined): void {
    if (key !== undefined) this.used.add(key);
  }

  get unusedKeys(): string[] {
    return this.entries.map(({ key }) => key).filter((key) => !this.used.has(key));
  }

  private entriesFor(node: ts.Node, through?: ts.Node): Entry[] {
    if (this.entries.length === 0) return [];
    const places = [{ file: node.getSourceFile().fileName, path: pathOf(node) }];
    const name = declaredName(node as ts.NamedDeclaration);
    if (through) places.push({ file: through.getSourceFile().fileName, path: `${pathOf(through)}.${name}` });
    const ownLength = (path: string): number => path.length - namespaceOf(node).join(".").length - 1;
    return this.entries.filter((entry) =>
      places.some(
        ({ file, path }) =>
          (entry.file === undefined || file.endsWith(`/${entry.file}`)) &&
          (path === entry.path || (path.endsWith(`.${entry.path}`) && entry.path.length === ownLength(path))),
      ),
    );
  }
}

/** `Shop.Item.price`; a member of an inline object adds to the path of the member that holds it. */
function pathOf(node: ts.Node): string {
  const names: string[] = [];
  for (let step: ts.Node | undefined = node; step && !ts.isSourceFile(step); step = step.parent) {
    const name = declaredName(step as ts.NamedDeclaration);
    if (name !== undefined) names.unshift(name);
    if (isTypeDeclaration(step) || ts.isVariableDeclaration(step)) break;
  }
  return [...namespaceOf(node), ...names].join(".");
}

function annotationFrom(node: ts.Node, entries: readonly Entry[]): Annotation {
  const comment = commentOf(node);
  if (comment.tags.length === 0 && entries.length === 0) return NO_ANNOTATION;
  const configured = <K extends keyof Override>(name: K): Entry | undefined =>
    entries.find(({ override }) => override[name] !== undefined);
  const typed = configured("csType") ?? configured("converter");
  const csType = typed?.override.csType ?? typeIn(tagText(comment, "csType"));
  return {
    rename: configured("csName")?.override.csName ?? tagText(comment, "csName")?.split(/\s/)[0],
    hint:
      csType === undefined
        ? undefined
        : {
            csType,
            converter: typed?.override.converter,
            valueType: typed?.override.valueType,
            overrideKey: typed?.key,
          },
    ignored: configured("csIgnore")?.override.csIgnore ?? tagText(comment, "csIgnore") !== undefined,
  };
}

/** The type at the start of a tag's text; prose may follow it, and JSDoc's habit of braces is accepted. */
function typeIn(text: string | undefined): string | undefined {
  return text?.replace(/^\{\s*(.*?)\s*\}/, "$1").match(/^(?:[^\s<]|<.*>)*/)![0];
}
