import { isAscii } from "node:buffer";
import { readFileSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { Script } from "node:vm";
import { stampOf } from "../../output/stamps";
import { CacheStore } from "./store";

/**
 * Loads CommonJS files with V8's bytecode from an earlier run, which spares compiling TypeScript itself on every run.
 * Node's own compile cache does the same, but not before Node 22.
 */
export class CompiledCode {
  private readonly store = process.env.NODE_DISABLE_COMPILE_CACHE ? undefined : new CacheStore();
  private readonly modules = new Map<string, { exports: unknown }>();
  private readonly unsaved = new Map<string, Script>();

  require(path: string): unknown {
    let module = this.modules.get(path);
    if (module === undefined) {
      this.modules.set(path, (module = { exports: {} }));
      const run = this.compile(path).runInThisContext() as (...scope: unknown[]) => void;
      run.call(module.exports, module.exports, this.requireFor(path), module, path, dirname(path));
    }
    return module.exports;
  }

  /** Best called after the code has done its work: V8 compiles a function at its first call. */
  save(): void {
    for (const [key, script] of this.unsaved) this.store?.write(key, script.createCachedData());
    this.unsaved.clear();
  }

  private compile(path: string): Script {
    const key = [path, stampOf(statSync(path)), process.version, process.arch, process.execArgv].join(" ");
    const bytes = readFileSync(path);
    const source = bytes.toString(isAscii(bytes) ? "latin1" : "utf8");
    const cachedData = this.store?.read(key);
    const wrapped = `(function (exports, require, module, __filename, __dirname) {${source}\n})`;
    const script = new Script(wrapped, { filename: path, cachedData });
    if (cachedData === undefined || script.cachedDataRejected) this.unsaved.set(key, script);
    return script;
  }

  /** The bundles refer to each other by relative path; anything else is Node's or a dependency. */
  private requireFor(path: string): (id: string) => unknown {
    const plain = createRequire(path);
    return (id) => (id.startsWith("./") ? this.require(join(dirname(path), id)) : plain(id));
  }
}
