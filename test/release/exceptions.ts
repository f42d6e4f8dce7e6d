export interface Exception {
  /** The folder in `recorded`. */
  release: string;
  /** How the recorded statements start that no longer hold, as the failing test prints them. */
  statements: string[];
  /** What was wrong with the released result. */
  reason: string;
}

/** Results of a release that were wrong and have been corrected. A changed signature also needs a step in docs/upgrading.md. */
export const EXCEPTIONS: Exception[] = [
  {
    release: "0.1.0-e4d388b",
    statements: [
      'zod-schemas Item: 1 "count","count","double","double",null',
      "zod-schemas Item: Item(string sku, double count)",
    ],
    reason: "A new object sent 0 in the place of zod's .default(1). Old calls of the constructor still compile.",
  },
];
