import { error, warning } from "./entry";

export interface UnreadServer {
  /** As its makers spell it, or else its package. */
  library: string;
  /** What a client of it would have: "routes". */
  lacking: string;
  /** What to write in its place. */
  wayIn: string;
}

/** EC3080 to EC3089: servers of libraries that are not read. */
export const unreadProblems = {
  serverUnread: warning("EC3080", ({ library, lacking, wayIn }: UnreadServer) => ({
    subject: library,
    message: `Servers of ${library} are not read, so no client has the ${lacking} of this one.`,
    fix: `${wayIn} If the game needs nothing more from it, mark it with @csIgnore.`,
  })),
  unreadServerChosen: error("EC3081", ({ name, library, lacking, wayIn }: UnreadServer & { name: string }) => ({
    message: `Servers of ${library} are not read, so "${name}" cannot give a client for its ${lacking}.`,
    fix: `Remove its tag, or take it out of "types". ${wayIn}`,
  })),
  classPassedOver: warning("EC3082", ({ name, reason }: { name: string; reason: string }) => ({
    subject: name,
    message: `The class "${name}" is mostly methods, and is left out because it cannot be exported: ${reason}`,
    fix: "Mark it with @csIgnore. If it is data, tag it with @ExportCSharp, and correct what is then reported.",
  })),
};
