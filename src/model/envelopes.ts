/** What an envelope says of the call itself. The status and the exception tell a client as much. */
const ABOUT_THE_CALL =
  /^(?:ok|(?:is)?success(?:ful)?|status(?:_?code)?|code|message|msg|errors?|timestamp|time|path|method|(?:request|trace|correlation)_?id)$/i;

/** Of the keys beside the one that a client unwraps, those that a game may miss, such as a count of pages. */
export function lostBesideEnvelope(keys: readonly string[]): string[] {
  return keys.filter((key) => !ABOUT_THE_CALL.test(key));
}
