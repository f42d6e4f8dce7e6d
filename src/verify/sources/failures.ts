const REASONS: Record<string, string> = {
  ENOENT: "it was not found",
  ENOTDIR: "a part of its path is not a folder",
  EEXIST: "a part of its path is not a folder",
  EISDIR: "it is a folder",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EROFS: "the disk is read-only",
  ENOSPC: "the disk is full",
};

/** Why the system refused. Any other failure is a fault of ours, and is thrown on. */
export function reasonOf(failure: unknown): string {
  const { code, syscall } = failure as NodeJS.ErrnoException;
  if (code === undefined || syscall === undefined) throw failure;
  return REASONS[code] ?? `the system gave ${code}`;
}
