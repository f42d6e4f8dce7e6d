import { distance } from "fastest-levenshtein";

/** The candidate that `word` is most likely a misspelling of, if any is near enough. */
export function nearestSpelling(word: string, candidates: readonly string[]): string | undefined {
  const tolerated = word.length > 5 ? 2 : 1;
  const [nearest] = candidates
    .map((candidate) => ({ candidate, edits: distance(word.toLowerCase(), candidate.toLowerCase()) }))
    .sort((left, right) => left.edits - right.edits);
  return nearest && nearest.edits <= tolerated ? nearest.candidate : undefined;
}
