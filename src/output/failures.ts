/** The `ENOENT` or the like of an error from the operating system. */
export function systemCodeOf(failure: unknown): string | undefined {
  const { code, syscall } = (failure ?? {}) as NodeJS.ErrnoException;
  return syscall === undefined ? undefined : code;
}

export function isMissing(failure: unknown): boolean {
  const code = systemCodeOf(failure);
  return code === "ENOENT" || code === "ENOTDIR";
}

/** The first line of what was thrown, to stand inside a sentence. */
export function reasonOf(failure: unknown): string {
  const message = (failure as Partial<Error> | undefined)?.message ?? failure;
  return String(message).replace(/\.?(?:\n[^]*)?$/, "");
}

/** How Windows answers for a file that is held open or read-only, and every system for one that is not the user's. */
export function isRefusal(failure: unknown): boolean {
  return ["EPERM", "EACCES", "EBUSY"].includes(systemCodeOf(failure) ?? "");
}
