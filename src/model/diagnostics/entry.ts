export type Severity = "error" | "warning";

/** One kind of problem. Its code is public and never changes meaning. */
export interface CatalogueEntry<Details> {
  code: `EC${number}`;
  severity: Severity;
  describe: (details: Details) => { message: string; fix: string };
}

function entryOf(severity: Severity) {
  return <Details = Record<string, never>>(
    code: CatalogueEntry<Details>["code"],
    describe: CatalogueEntry<Details>["describe"],
  ): CatalogueEntry<Details> => ({ code, severity, describe });
}

export const error = entryOf("error");
export const warning = entryOf("warning");
