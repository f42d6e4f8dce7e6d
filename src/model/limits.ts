/** Far above real use, and low enough that a refusal is quick. docs/limits.md explains each. */
export const LIMITS = {
  /** Types written inside one another without a name in between. */
  typeNesting: 100,
  /** Parents above one type. */
  inheritanceDepth: 200,
  /** The parts that the type of one member may expand to. */
  typeSize: 50_000,
  declarations: 100_000,
  /** Objects and arrays inside one another, on both sides of the wire. */
  jsonDepth: 512,
} as const;
