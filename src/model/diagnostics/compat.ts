import { error, warning } from "./entry";

export interface Change {
  /** A route, type or member, as the shipped build names it. */
  subject: string;
  was: string;
  now: string;
  value: string;
}

/** EC6xxx: changes that break a shipped build. */
export const compatProblems = {
  routeRemoved: error("EC6001", ({ subject }: Change) => ({
    message: `${subject} is gone or has moved, but the shipped build calls it.`,
    fix: "Keep the old route beside the new one until that build is retired.",
  })),
  typeRemoved: error("EC6002", ({ subject }: Change) => ({
    message: `${subject} is no longer exported, but the shipped build may send or expect it.`,
    fix: "Keep it, marked @deprecated, until that build is retired. To rename it, change nothing else in the same step.",
  })),
  memberRemoved: error("EC6003", ({ subject }: Change) => ({
    message: `${subject} is no longer sent, but the shipped build requires it.`,
    fix: "Keep sending it, marked @deprecated, until that build is retired. To rename it, send both keys.",
  })),
  memberNowOptional: error("EC6004", ({ subject }: Change) => ({
    message: `${subject} may now be missing, but the shipped build requires it.`,
    fix: "Keep it required and send a neutral value, or add a new optional member beside it.",
  })),
  memberNowRequired: error("EC6005", ({ subject }: Change) => ({
    message: `${subject} is now required, but the shipped build may not send it.`,
    fix: "Make it optional, or give it a default.",
  })),
  nullAdded: error("EC6006", ({ subject }: Change) => ({
    message: `${subject} may now hold null, which the shipped build cannot read.`,
    fix: "Send a neutral value instead of null, or add a new nullable member beside it.",
  })),
  nullRemoved: error("EC6007", ({ subject }: Change) => ({
    message: `${subject} no longer takes null, but the shipped build may send it.`,
    fix: "Keep `| null` in the type, and replace null on the server.",
  })),
  valueRemoved: error("EC6008", ({ subject, value }: Change) => ({
    message: `${subject} no longer takes ${value}, but the shipped build may send it.`,
    fix: "Keep the value or case, marked @deprecated, and translate it on the server.",
  })),
  answerCaseAdded: error("EC6023", ({ subject, value }: Change) => ({
    message: `${subject} may now be the case ${value}. On @nestjs/platform-ws the shipped build takes that for a push, and its call times out.`,
    fix: "Give the new case a new event, or add a member to a case that the shipped build knows.",
  })),
  typeChanged: error("EC6009", ({ subject, was, now }: Change) => ({
    message: `${subject} has ${now} where the shipped build has ${was}.`,
    fix: "Leave it as it was, and put the new form under a new key or route.",
  })),
  routeShadowed: error("EC6013", ({ subject, now }: Change) => ({
    message: `${now} is declared first, so it now answers the shipped build's calls of ${subject}.`,
    fix: "Declare the route with the fixed text before the one with the parameter.",
  })),
  orderChanged: error("EC6014", ({ subject, was, now }: Change) => ({
    message: `${subject} has its values in the order ${now}, where the shipped build has ${was}.`,
    fix: "Restore the order: only the position of a value is sent, and not its name.",
  })),
  valueChanged: error("EC6015", ({ subject, was, now }: Change) => ({
    message: `${subject} is now sent as ${now}, but the shipped build knows it as ${was}.`,
    fix: "Give the member its old value again, and a new member one that was never used.",
  })),
  memberRenamed: error("EC6016", ({ subject, now }: Change) => ({
    message: `${subject} is now sent as ${now}, so the shipped build no longer gets it.`,
    fix: "Send both keys until that build is retired. @csFormerly only helps newer code to read the old key.",
  })),
  fileRemoved: error("EC6017", ({ subject }: Change) => ({
    message: `${subject} is no longer taken, so the server refuses or drops the file that the shipped build uploads.`,
    fix: "Keep the field until that build is retired.",
  })),
  channelRemoved: error("EC6018", ({ subject }: Change) => ({
    message: `${subject} is gone or has moved, but the shipped build connects to it.`,
    fix: "Keep the old channel beside the new one until that build is retired.",
  })),
  eventRemoved: error("EC6019", ({ subject }: Change) => ({
    message: `${subject} is no longer handled, but the shipped build may send it.`,
    fix: "Keep handling it, marked @deprecated, until that build is retired.",
  })),
  answerRemoved: error("EC6020", ({ subject }: Change) => ({
    message: `${subject} is no longer answered, but the shipped build waits for the answer.`,
    fix: "Keep answering until that build is retired, or put the new form under a new event.",
  })),
  answerNowRequired: error("EC6021", ({ subject }: Change) => ({
    message: `${subject} now needs a callback, but the shipped build may do without one.`,
    fix: "Make the callback optional, or put the new form under a new event.",
  })),
  callbackMoved: error("EC6022", ({ subject, was, now }: Change) => ({
    message: `${subject} takes its callback as argument ${now}, but the shipped build passes it as argument ${was}.`,
    fix: "Keep the number of arguments. Add a member to an object among them, or a new event.",
  })),
  badSnapshot: error("EC6010", ({ file, reason }: { file: string; reason: string }) => ({
    message: `The snapshot ${file} cannot be used: ${reason}.`,
    fix: 'Restore it from version control, or check out that release and run "export-csharp snapshot" again.',
  })),
  severalModels: error("EC6012", ({ names }: { names: string[] }) => ({
    message: "The targets of the config export different models, and a snapshot records one.",
    fix:
      names.length > 0
        ? `Pick one with --target: ${names.join(", ")}.`
        : 'Give each a "name", and pick one with --target.',
  })),
  unusedAcceptance: warning("EC6011", ({ id }: { id: string }) => ({
    subject: id,
    message: `The accepted break "${id}" does not happen against these snapshots.`,
    fix: 'Remove it from "acceptedBreaks" in the config, so that it cannot hide a later break.',
  })),
};
