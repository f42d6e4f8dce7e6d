import type { Declaration, SourceLocation } from "../../model/declarations";
import { diagnose, type Diagnostic } from "../../model/diagnostics";

interface Named {
  present: string | number;
  former: readonly (string | number)[];
  location: SourceLocation;
}

/** A former key or value must be free: otherwise one key of a save would stand for two members. */
export function formerNameProblems(declaration: Declaration): Diagnostic[] {
  const all = namedIn(declaration);
  if (all.every(({ former }) => former.length === 0)) return [];
  const taken = new Set(all.map(({ present }) => present));
  return all.flatMap(({ present, former, location }) =>
    former.flatMap((name) => {
      const reason = faultOf(name, present, taken);
      taken.add(name);
      return reason === undefined ? [] : [diagnose("badFormerName", { former: String(name), reason }, location)];
    }),
  );
}

function namedIn(declaration: Declaration): Named[] {
  if (declaration.kind === "object") {
    return declaration.members.map(({ key, formerKeys = [], location }) => ({
      present: key,
      former: formerKeys,
      location,
    }));
  }
  if (declaration.kind !== "enum") return [];
  return declaration.members.map(({ value, formerValues = [], location }) => ({
    present: value,
    former: formerValues,
    location,
  }));
}

function faultOf(
  name: string | number,
  present: string | number,
  taken: ReadonlySet<string | number>,
): string | undefined {
  if (name === "") return "it names nothing";
  if (typeof name !== typeof present) return "this enum is sent as numbers, so it needs the former number";
  if (name === present) return "that is the present one";
  return taken.has(name) ? "another member has it" : undefined;
}
