import type { SourceLocation } from "../model/declarations";
import { diagnose, formatLocation } from "../model/diagnostics";
import type { Context } from "./context";
import { assignNames, freeName, identifierFrom, isIdentifier, OBJECT_MEMBERS, pascalCase } from "./identifiers";

export interface Nameable {
  /** The TypeScript name. */
  source: string;
  rename?: string;
  /** The subclasses that declare it again, and so cannot have a member of their own name either. */
  redeclaredIn?: string[];
  location: SourceLocation;
}

/** The name that a member has unless another has it too. */
export function preferredName(source: string, owner: string, naming: Context["naming"]): string {
  return avoidReserved(naming === "pascal" ? pascalCase(source) : identifierFrom(source), owner);
}

function avoidReserved(name: string, ...owners: string[]): string {
  return freeName(name, "Value", (it) => owners.includes(it) || OBJECT_MEMBERS.has(it));
}

/** Names the members or constants of the class `owner`, and reports those that cannot have their own name. */
export function nameMembers(
  members: readonly Nameable[],
  owner: string,
  isTaken: (name: string) => boolean,
  context: Context,
): string[] {
  const requests = members.map(({ source, rename, redeclaredIn = [], location }) => {
    const chosen = rename?.replace(/^@/, "");
    const usable = (name: string): string => avoidReserved(name, owner, ...redeclaredIn);
    if (chosen !== undefined && isIdentifier(chosen)) return { source, wanted: usable(chosen), chosen: true };
    if (rename !== undefined)
      context.diagnostics.push(diagnose("badName", { name: rename, what: "member name" }, location));
    const fallback = context.naming === "pascal" ? usable(preferredName(source, owner, "preserve")) : undefined;
    return { source, wanted: usable(preferredName(source, owner, context.naming)), fallback };
  });
  const names = assignNames(requests, (name) => name === owner || isTaken(name));
  members.forEach(({ source, rename, location }, index) => {
    const [renamed = "", wanted = ""] = [names[index], requests[index]?.wanted];
    if (renamed === wanted) return;
    const holder = members[names.indexOf(wanted)];
    const reason = `another member is named ${wanted}`;
    context.diagnostics.push(
      rename !== undefined && holder?.rename !== undefined
        ? diagnose("duplicateName", { name: wanted, other: formatLocation(holder.location) }, location)
        : diagnose("renamed", { subject: `${owner}.${source}`, name: source, renamed, reason }, location),
    );
  });
  return names;
}
