import { visit } from "jsonc-parser";
import { diagnose, type Diagnostic } from "../../model/diagnostics";
import type { TrafficSink } from "../traffic";
import { Decoder } from "./decoder";
import { type Entry, isEntry, readEntry } from "./har-entry";

export async function readHar(path: string, text: string, sink: TrafficSink): Promise<Diagnostic[]> {
  let entries: unknown;
  try {
    entries = (JSON.parse(text) as { log?: { entries?: unknown } }).log?.entries;
  } catch {
    const before = beforeFault(text);
    if (!before.isCut) return [diagnose("damagedTraffic", { path, line: before.line })];
    entries = before.entries;
    if (before.entries) {
      sink({
        kind: "notice",
        text: `${path} is cut short. It was read up to the cut, after entry ${before.entries.length}.`,
      });
    }
  }
  if (!Array.isArray(entries)) return [diagnose("unknownTrafficFormat", { path })];
  const broken = entries.findIndex((entry) => !isEntry(entry));
  if (broken >= 0) return [diagnose("damagedHarEntry", { path, entry: broken + 1 })];

  const decoder = new Decoder(sink);
  for (const entry of inOrder(entries as Entry[])) await readEntry(entry, decoder);
  return [];
}

/**
 * An acknowledgement has to come after its event. A poll starts before the event that its reply answers, and a
 * WebSocket takes over from the polls.
 */
function inOrder(entries: Entry[]): Entry[] {
  const isSocket = (entry: Entry): boolean => entry.response.status === 101;
  const isPoll = ({ request }: Entry): boolean => request.method === "GET" && request.url.includes("EIO=");
  const timeOf = (entry: Entry): number =>
    Date.parse(entry.startedDateTime ?? "") + (isPoll(entry) ? (entry.time ?? 0) : 0);
  const calls = entries.filter((entry) => !isSocket(entry));
  return [...calls.sort((left, right) => timeOf(left) - timeOf(right) || 0), ...entries.filter(isSocket)];
}

interface BeforeFault {
  /** Missing when the fault comes before the list. */
  entries?: unknown[];
  line: number;
  isCut: boolean;
}

/** The whole entries before the first fault in the JSON. */
function beforeFault(text: string): BeforeFault {
  const found: BeforeFault = { line: 1, isCut: false };
  const isList = ([first, second]: unknown[]): boolean => first === "log" && second === "entries";
  const stop = new Error("The first fault is enough.");
  let depth = 0;
  let entryStart: number | undefined;
  try {
    visit(
      text,
      {
        onArrayBegin: (_offset, _length, _line, _column, path) => {
          if (depth === 2 && isList(path())) found.entries ??= [];
        },
        onObjectBegin: (offset, _length, _line, _column, path) => {
          if (++depth === 3 && found.entries && isList(path())) entryStart = offset;
        },
        onObjectEnd: (offset) => {
          // It is also called for an object that the cut leaves open.
          if (depth-- !== 3 || entryStart === undefined || text[offset] !== "}") return;
          found.entries!.push(JSON.parse(text.slice(entryStart, offset + 1)));
          entryStart = undefined;
        },
        onError: (_code, offset, length, line) => {
          found.line = line + 1;
          const isLast = /^[\s\0]*$/.test(text.slice(offset + length));
          // A closing bracket is whole, so it is in the wrong place.
          found.isCut = isLast && !["}", "]"].includes(text.charAt(offset));
          throw stop;
        },
      },
      { disallowComments: true },
    );
  } catch {
    // Besides `stop`, this is nesting too deep to follow, which is damage too.
  }
  return found;
}
