import { error } from "./entry";

/** EC313x: socket clients. */
export const socketProblems = {
  tooManyEventArguments: error("EC3130", ({ name, count, limit }: { name: string; count: number; limit: number }) => ({
    message: `The event ${JSON.stringify(name)} has ${count} arguments, and a C# handler can take ${limit}.`,
    fix: "Send them as one object, or declare the last ones as a rest argument.",
  })),
};
