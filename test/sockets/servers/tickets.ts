/** Tells a handler what to do. Its answer, or its failure, holds the number, and so shows whose it is. */
export interface Ticket {
  /** @csType int */
  n: number;
  delay: number;
  outcome: "answer" | "failure" | "bareFailure" | "silence";
}

export const sleep = (milliseconds: number) => new Promise((resolve) => setTimeout(resolve, milliseconds));
