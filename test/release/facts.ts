/** What a release promises, one statement a string: `subject: claim`. A later build must still make each of them. */
export type Facts = string[];

const SEPARATOR = ": ";

export const fact = (subject: string, claim: string) => `${subject}${SEPARATOR}${claim}`;

export function subjectOf(statement: string) {
  return statement.slice(0, statement.indexOf(SEPARATOR));
}

/** Each subject once, with its claims indented below it. */
export function formatFacts(facts: Facts) {
  const claims = new Map<string, string[]>();
  for (const statement of new Set(facts)) {
    const subject = subjectOf(statement);
    const claim = statement.slice(subject.length + SEPARATOR.length);
    claims.set(subject, [...(claims.get(subject) ?? []), claim]);
  }
  return [...claims].map(([subject, own]) => `${subject}\n${own.map((claim) => `  ${claim}\n`).join("")}`).join("");
}

export function parseFacts(text: string): Facts {
  const facts: Facts = [];
  let subject = "";
  for (const line of text.split("\n")) {
    if (line.startsWith("  ")) facts.push(fact(subject, line.slice(2)));
    else subject = line;
  }
  return facts;
}
