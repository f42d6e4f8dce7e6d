import { createSession, type Session } from "../../src/generator";

const { walk } = createSession();

/**
 * A session that remembers only the files that this test file has parsed, by their contents. Parsing the standard
 * library and type packages again is most of a small export's time.
 */
export function sessionWithParsedFiles(): Session {
  return { ...createSession(), walk };
}
