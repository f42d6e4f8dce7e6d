import type { WalkOptions } from "../options";

export type Severity = "error" | "warning";

/** A part of the config. `--fix` adds each value in it that the config lacks. */
export interface DictatedSettings extends Pick<WalkOptions, "api" | "channels" | "learned" | "overrides"> {
  packageName?: string;
  assemblyName?: string;
}

export interface Description {
  message: string;
  fix: string;
  /** The settings that end the problem. Left out where a person has to choose. */
  settings?: DictatedSettings;
}

export interface WarningDescription extends Description {
  /**
   * The type, member, route or event that it is about: `Hero.level`, `GET /heroes`. Users store it in
   * `acceptedWarnings`, so it holds no line number, and stays the same in later releases.
   */
  subject: string;
}

/** For a warning whose details do not name its subject. `Problems.report` fills it in from the node. */
export interface Placed {
  /** The declaration that holds the place, such as `Hero.level` or `HeroesController.list`, or else its file. */
  at: string;
}

/** One kind of problem. Its code is public and never changes meaning. */
export interface CatalogueEntry<Details> {
  code: `EC${number}`;
  severity: Severity;
  describe: (details: Details) => Description & { subject?: string };
}

function entryOf<Described extends Description>(severity: Severity) {
  return <Details = Record<string, never>>(
    code: CatalogueEntry<Details>["code"],
    describe: (details: Details) => Described,
  ): CatalogueEntry<Details> => ({ code, severity, describe });
}

export const error = entryOf<Description>("error");
export const warning = entryOf<WarningDescription>("warning");
