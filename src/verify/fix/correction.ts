import type { DictatedSettings } from "../../model/diagnostics";
import type { Override } from "../../model/options";
import type { Judge } from "../judge";
import type { Edit, LearnedFile } from "./learned-file";

/** What all corrections of one round stand on. */
export interface Ground {
  judge: Judge;
  file: LearnedFile;
  /** Relative to the config. */
  path: string;
  /** In lower case. */
  takenNames: Set<string>;
  /** Texts that the traffic has as ids. */
  knownIds: ReadonlySet<string>;
}

/** The settings and the edits of the learned file that end the findings at one place. They stand or fall together. */
export class Correction {
  readonly settings: DictatedSettings = {};
  readonly edits: Edit[] = [];

  constructor(
    readonly ground: Ground,
    /** Of the first finding that it ends. */
    readonly code: string,
  ) {}

  get isEmpty(): boolean {
    return this.edits.length === 0 && Object.keys(this.settings).length === 0;
  }

  overrideAt(key: string): Override {
    const { overrides = {} } = this.ground.judge.client.options;
    return Object.hasOwn(overrides, key) ? overrides[key]! : {};
  }

  override(key: string, override: Override): void {
    this.settings.overrides = { ...this.settings.overrides, [key]: { ...this.settings.overrides?.[key], ...override } };
  }

  /** A copy to try things on, which takes no names from this one. */
  draft(): Correction {
    return new Correction({ ...this.ground, takenNames: new Set(this.ground.takenNames) }, this.code);
  }

  /** A nameless type that moves to the learned file keeps the name of its class, which the game's code uses. */
  inheritedName(name: string): string {
    const { judge, file, takenNames } = this.ground;
    const declared = [...(judge.client.model.handle?.declaredNames ?? [])];
    const claim = `inherited ${name}`;
    if (takenNames.has(claim) || declared.includes(name) || file.declarationOf(name)) return this.freeName(name);
    takenNames.add(claim);
    return name;
  }

  freeName(wanted: string): string {
    let name = wanted;
    for (let count = 2; this.ground.takenNames.has(name.toLowerCase()); count++) name = wanted + count;
    this.ground.takenNames.add(name.toLowerCase());
    return name;
  }
}

/** `content-type` gives `ContentType`. */
export function wordOf(text: string): string {
  const words = text.split(/[^A-Za-z\d]+/).map((word) => (word === word.toUpperCase() ? word.toLowerCase() : word));
  return words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join("");
}
