/** Each edition shapes some results better than the one before, in ways that would break C# written against that one. */
export type Edition = 1 | 2;

export const EDITIONS: readonly Edition[] = [1, 2];
export const NEWEST_EDITION: Edition = 2;

/** The one condition for every better result of edition 2. Give it the walker's options, or the model. */
export function usesEdition2({ edition = 1 }: { edition?: Edition }): boolean {
  return edition >= 2;
}
