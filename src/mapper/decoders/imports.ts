import { posix } from "node:path";
import type { Origin, PackageExport } from "../../model/declarations";
import { compareText } from "../../model/type-refs";
import type { DecoderModule } from "./declarations";
import { claimName, literal, toIdentifier } from "./source-text";

export interface ModulePlace {
  /** The path from the module's folder to a file of the model, with forward slashes. */
  pathTo: (file: string) => string;
  /** What is imported through its package instead. */
  packageExports: ReadonlyMap<Origin, PackageExport>;
  /** ES modules name the extension. CommonJS must not: ts-node and jest would look for a real `.js` file. */
  isEsm: boolean;
}

const EXTENSION = /(?:\.d)?\.(?:([mc])ts|tsx?)$/;

/** Imports each file as a namespace, so that no name of the user's can clash with one of the module's. */
export class Imports {
  private readonly modules = new Map<string, DecoderModule["imports"][number]>();
  private readonly references = new Set<string>();
  private readonly aliases = new Set<string>();

  constructor(private readonly place: ModulePlace) {}

  nameOf(origin: Origin, use: "type" | "value"): string {
    const count = use === "type" ? origin.erasedParameters : undefined;
    return this.bareNameOf(origin, use) + (count ? `<${Array(count).fill("any").join(", ")}>` : "");
  }

  private bareNameOf(origin: Origin, use: "type" | "value"): string {
    const { file, exportPath, global } = origin;
    const path = this.place.pathTo(file);
    if (global) {
      this.references.add(`"${path}"`);
      return exportPath.join(".");
    }
    const packaged = this.place.packageExports.get(origin);
    const specifier = packaged?.specifier ?? this.specifier(path);
    let module = this.modules.get(specifier);
    if (!module) {
      const stem = posix.basename(packaged?.specifier ?? path).replace(EXTENSION, "");
      const alias = claimName(`$${toIdentifier(stem)}`, this.aliases);
      this.modules.set(specifier, (module = { alias, specifier: literal(specifier), typeOnly: true }));
    }
    if (use === "value") module.typeOnly = false;
    return [module.alias, packaged?.name ?? exportPath[0], ...exportPath.slice(1)].join(".");
  }

  list(): Pick<DecoderModule, "imports" | "references"> {
    return {
      imports: [...this.modules.values()].sort((left, right) => compareText(left.specifier, right.specifier)),
      references: [...this.references].sort(compareText),
    };
  }

  private specifier(path: string): string {
    const compiled = path.replace(EXTENSION, (_, format?: string) =>
      format ? `.${format}js` : this.place.isEsm ? ".js" : "",
    );
    return compiled.startsWith("../") ? compiled : `./${compiled}`;
  }
}
