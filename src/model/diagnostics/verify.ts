import { error, warning } from "./entry";

export interface FindingDetails {
  /** The route or event, and the JSON path in it: `GET /tiles $[].owner`. */
  subject: string;
  /** Kinds and keys, never values. */
  reason: string;
  /** "3 calls" */
  times: string;
}

function finding(code: `EC${number}`, effect: string, fix: string): ReturnType<typeof warning<FindingDetails>> {
  return warning(code, ({ subject, reason, times }: FindingDetails) => ({
    subject,
    message: `${subject}: ${effect}, because ${reason} (${times}).`,
    fix,
  }));
}

/** EC7000 to EC7049: what `verify` finds. A finding fails it, and is accepted like a warning. */
export const verifyProblems = {
  wouldThrow: finding("EC7001", "the game would throw", "Correct the type or the server."),
  wouldBeLost: finding("EC7002", "a value would be lost", "Declare it, or stop sending it."),
  cannotBeSent: finding("EC7003", "the client cannot send what the server accepted", "Declare it in the request."),
  shapeSeen: finding("EC7004", "a JToken can have a type", "Give it one, or mark it with @csType JToken."),
  routeWithoutMethod: finding("EC7005", "the game cannot call it", "Export the route, or mark it with @csIgnore."),
  messageSkipped: finding("EC7006", "the game would skip it", "Declare it in the channel."),
  socketWithoutChannel: finding("EC7007", "the game cannot use it", "Declare a channel for the socket."),
  prefixMissing: finding("EC7008", "every call would fail", 'Set "api.globalPrefix" in the config.'),
  noTraffic: error("EC7020", ({ source }: { source: string }) => ({
    message: `There is no traffic to verify in ${source}.`,
    fix: "Give a command that starts your Node server and calls it, or a HAR file with its calls under --traffic.",
  })),
  commandFailed: error("EC7021", ({ failure }: { failure: string }) => ({
    message: `The command failed with ${failure}, so its traffic may not be whole.`,
    fix: "See its output above.",
  })),
  sourceDeclares: warning("EC7022", ({ subject, entry }: { subject: string; entry: string }) => ({
    subject,
    message: `The source now declares ${subject}, so its entry can go.`,
    fix: `Remove ${entry}.`,
  })),
  badLearnedFile: error("EC7023", ({ path, reason }: { path: string; reason: string }) => ({
    message: `The learned types in ${path} cannot be updated: ${reason}.`,
    fix: 'Correct that, or name another file under "learned" in the config.',
  })),
};
