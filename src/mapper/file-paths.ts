import { freeName, withHash } from "./identifiers";

const WINDOWS_DEVICES = /^(con|prn|aux|nul|com\d|lpt\d)$/i;

/** Unity or MSBuild would not compile what such a folder holds, or would treat it differently. */
const SPECIAL_FOLDERS = /^(editor|resources|plugins|gizmos|streamingassets|webgltemplates|cvs|bin|obj)$/i;

/** Leaves room for the folders above it, within the 260 characters that Windows allows a path. */
const MAX_NAME_BYTES = 100;

/** The names in one folder, kept distinct on disks that ignore letter case. */
export class Folder {
  private readonly used = new Set<string>();

  /** @param path Empty, or ends in a slash. */
  constructor(readonly path: string) {}

  file(name: string): string {
    return this.path + this.claim(name, ".cs");
  }

  folder(name: string): Folder {
    return new Folder(this.path + this.claim(SPECIAL_FOLDERS.test(name) ? `${name}_` : name, "/"));
  }

  private claim(name: string, ending: string): string {
    const keyOf = (stem: string): string => stem.normalize("NFC").toUpperCase().toLowerCase() + ending;
    const isUsed = (stem: string): boolean => this.used.has(keyOf(stem));
    let stem = WINDOWS_DEVICES.test(name) ? `${name}_` : name;
    while (Buffer.byteLength(stem) > MAX_NAME_BYTES) stem = stem.slice(0, -1);
    if (stem.length < name.length || isUsed(stem)) stem = freeName(withHash(stem, name), "_", isUsed);
    this.used.add(keyOf(stem));
    return stem + ending;
  }
}
