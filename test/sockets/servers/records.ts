/** What the server has seen, by key. A scenario reads it at /notes/<key>. */
export const notes = new Map<string, unknown[]>();

export function note(key: string, value: unknown) {
  notes.set(key, [...(notes.get(key) ?? []), value]);
}

/** A token that starts with "bad" never opens a socket, and one that starts with "once" opens only its first. */
export function admits(token: string) {
  const isSpent = token.startsWith("once") && notes.has(`token ${token}`);
  note(`token ${token}`, 1);
  return !token.startsWith("bad") && !isSpent;
}
