import { mkdirSync } from "node:fs";
import { dirname } from "node:path";
import { systemCodeOf } from "./failures";

/** With the folders above it. Node's own `recursive` never ends on a file system that refuses with ENOENT. */
export function makeFolder(path: string, mode?: number): void {
  const attempt = (): void => {
    try {
      mkdirSync(path, { mode });
    } catch (failure) {
      if (systemCodeOf(failure) !== "EEXIST") throw failure;
    }
  };
  try {
    attempt();
  } catch (failure) {
    if (systemCodeOf(failure) !== "ENOENT" || dirname(path) === path) throw failure;
    makeFolder(dirname(path), mode);
    attempt();
  }
}
