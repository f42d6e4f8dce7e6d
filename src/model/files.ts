export interface GeneratedFile {
  /** Relative to the output folder, with forward slashes. */
  path: string;
  /** With LF line ends. */
  content: string;
}

/** Every question that a run asked the disk, by absolute path. While all answers hold, so does the run's result. */
export interface InputTrace {
  /** A hash of the bytes read, or null when the file could not be read. */
  contents: Record<string, string | null>;
  kinds: Record<string, "file" | "folder" | "none">;
  /** The entries of a folder that could matter to a run, joined with line breaks; folders end in a slash. */
  listings: Record<string, string>;
  realPaths: Record<string, string>;
}
