import { distance } from "fastest-levenshtein";

/** The candidate that `word` is most likely a misspelling of, if any is near enough. */
export function nearestSpelling(word: string, candidates: readonly string[]): string | undefined {
  const tolerated = word.length > 5 ? 2 : 1;
  const [nearest] = candidates
    .map((candidate) => ({ candidate, edits: editsBetween(word.toLowerCase(), candidate.toLowerCase()) }))
    .sort((left, right) => left.edits - right.edits);
  return nearest && nearest.edits <= tolerated ? nearest.candidate : undefined;
}

/** Two swapped letters are one slip, though they take two edits. */
function editsBetween(word: string, candidate: string): number {
  const edits = distance(word, candidate);
  return edits === 2 && [...word].sort().join() === [...candidate].sort().join() ? 1 : edits;
}
