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
  typeChanged: error("EC6009", ({ subject, was, now }: Change) => ({
    message: `${subject} has ${now} where the shipped build has ${was}.`,
    fix: "Leave it as it was, and put the new form under a new key or route.",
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
    message: `The accepted break "${id}" does not happen against these snapshots.`,
    fix: 'Remove it from "acceptedBreaks" in the config, so that it cannot hide a later break.',
  })),
};
