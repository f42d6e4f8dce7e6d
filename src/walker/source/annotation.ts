import type { Override } from "../../model/options";
import type { Hint } from "../compiler/brands";
import { tagText, type Comment } from "./comments";
import type { OverrideKey } from "./override-keys";

/** One key of `overrides` with its settings, and what became of them. */
export interface OverrideEntry {
  key: OverrideKey;
  override: Override;
  hasMatched: boolean;
  /** The settings that had an effect. */
  used: Set<keyof Override>;
}

/**
 * What the user says about one declaration: an exact key of the config wins over a JSDoc tag, and that over a pattern.
 * Read a setting only where it takes effect, since one that is never read gets a warning.
 */
export class Annotation {
  constructor(
    private readonly comment: Comment,
    /** The most exact first. */
    private readonly entries: readonly OverrideEntry[],
    private readonly keepsIgnored = false,
  ) {}

  /** Whether the user says nothing, beyond the docs. */
  get isBlank(): boolean {
    return this.entries.length === 0 && !this.comment.tags.some(({ name }) => name.startsWith("cs"));
  }

  get rename(): string | undefined {
    return this.tagged("csName", tagText(this.comment, "csName")?.split(/\s/)[0]);
  }

  get ignored(): boolean {
    return !this.keepsIgnored && (this.tagged("csIgnore", this.flag("csIgnore")) ?? false);
  }

  get keepsUnknown(): boolean {
    return this.tagged("csKeepUnknown", this.flag("csKeepUnknown")) ?? false;
  }

  get formerNames(): string[] {
    return [...formerNamesIn(this.comment), ...[this.setting("csFormerly") ?? []].flat()];
  }

  /** It counts as used only once it is applied, which may be never. */
  get hint(): Hint | undefined {
    const written = typeIn(tagText(this.comment, "csType"));
    const hints = this.entries.flatMap(({ key, override: { csType, converter, valueType } }): Hint[] => {
      const name = csType ?? (converter === undefined ? undefined : written);
      if (name === undefined) return [];
      return [{ csType: name, converter, valueType, overrideKey: key.text, ...(key.isPattern && { isPattern: true }) }];
    });
    const [first] = hints;
    if (first && !first.isPattern) return first;
    if (written !== undefined) return { csType: written };
    return hints.reduceRight<Hint | undefined>((next, hint) => ({ ...hint, next }), undefined);
  }

  /** A setting that has no tag. */
  setting<Name extends keyof Override>(name: Name): Override[Name] {
    return this.tagged(name, undefined);
  }

  private tagged<Name extends keyof Override>(name: Name, fromTag: Override[Name]): Override[Name] {
    const entries = this.entries.filter(({ override }) => override[name] !== undefined);
    const [winner] = entries;
    for (const { used } of entries) used.add(name);
    if (!winner || (winner.key.isPattern && fromTag !== undefined)) return fromTag;
    return winner.override[name];
  }

  private flag(tag: string): true | undefined {
    return tagText(this.comment, tag) === undefined ? undefined : true;
  }
}

/** One for each `@csFormerly`: its first word, or a text in quotes. */
export function formerNamesIn({ tags }: Comment): string[] {
  return tags
    .filter(({ name }) => name === "csFormerly")
    .map(({ text }) => /^(["'`])(.*?)\1/.exec(text)?.[2] ?? text.split(/\s/)[0]!);
}

/** The type at the start of a tag's text; prose may follow it, and JSDoc's habit of braces is accepted. */
function typeIn(text: string | undefined): string | undefined {
  return text?.replace(/^\{\s*(.*?)\s*\}/, "$1").match(/^(?:[^\s<]|<.*>)*/)![0];
}
