import type { Diagnostic, GenerateOptions } from "../../src/generator";

export const TAG = "/** @ExportCSharp */";

/** What a user has. `source` is model.ts, which is the one input unless `options` name others. */
export interface Setting {
  source: string;
  others?: Record<string, string>;
  options?: Partial<GenerateOptions>;
  /** A group of test/libraries, where the warning needs a package's types. */
  libraries?: string;
}

export type Fix = (setting: Setting, warning: Diagnostic) => Setting;

/** It gets its warning and no other. Each of `fixes` is one thing that the warning's text says to do, and leaves none. */
export interface Row extends Setting {
  subject: string;
  fixes: Fix[];
}

/** By code. */
export type Rows = Record<string, Row | Row[]>;

export const edit =
  (from: string, to: string): Fix =>
  (setting) => {
    expect(setting.source).toContain(from);
    return { ...setting, source: setting.source.replace(from, () => to) };
  };

export const tag = (text: string, before: string) => edit(before, `\n/** ${text} */ ${before}`);

export const set =
  (options: Partial<GenerateOptions>): Fix =>
  (setting) => ({ ...setting, options: merged(setting.options, options) });

export const override = (key: string, settings: object) => set({ overrides: { [key]: settings } });

export const all =
  (...fixes: Fix[]): Fix =>
  (setting, warning) =>
    fixes.reduce((result, fix) => fix(result, warning), setting);

/** What `--fix` writes. */
export const dictated: Fix = (setting, warning) => set(warning.settings!)(setting, warning);

/** The override that the text spells out, as it stands. The source has to declare `YourType`. */
export const printed: Fix = (setting, warning) =>
  set({ overrides: JSON.parse(/\{ ".*?": \{ .*? \} \}/.exec(warning.fix)![0]) })(setting, warning);

export const accepted: Fix = (setting, warning) => set({ acceptedWarnings: [warning.acceptAs!] })(setting, warning);

function merged(old, more) {
  if (typeof more !== "object" || Array.isArray(more)) return more;
  return { ...old, ...Object.fromEntries(Object.keys(more).map((key) => [key, merged(old?.[key], more[key])])) };
}
