import { closeSync, openSync, readSync } from "node:fs";
import { encodingOf } from "../../model/text-encoding";

const READ_SIZE = 64 * 1024;

function* chunksOf(path: string): Generator<Buffer> {
  const file = openSync(path, "r");
  try {
    for (;;) {
      const chunk = Buffer.allocUnsafe(READ_SIZE);
      const count = readSync(file, chunk);
      if (count === 0) return;
      yield chunk.subarray(0, count);
    }
  } finally {
    closeSync(file);
  }
}

/** The text of a file of any size, in UTF-8 or UTF-16 unless told. A character that was cut in two is left out. */
export function* piecesOf(path: string, { encoding = "", fatal = false } = {}): Generator<string> {
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  for (const chunk of chunksOf(path)) {
    decoder ??= new TextDecoder(encoding || encodingOf(chunk), { fatal });
    yield decoder.decode(chunk, { stream: true });
  }
}

export function startOf(path: string): string {
  const [start = ""] = piecesOf(path);
  return start;
}

/** With any line end. */
export function* linesOf(pieces: Iterable<string>): Generator<string> {
  let open = "";
  let endedInReturn = false;
  for (const piece of pieces) {
    const lines = (endedInReturn ? piece.replace(/^\n/, "") : piece).split(/\r\n|\r|\n/);
    endedInReturn = piece.endsWith("\r");
    lines[0] = open + lines[0];
    open = lines.pop()!;
    yield* lines;
  }
  yield open;
}
