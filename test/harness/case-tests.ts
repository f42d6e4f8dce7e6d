import type { Diagnostic } from "../../src/model/diagnostics";
import { failuresOf, outcomesIn, type Outcome } from "./case-outcomes";
import type { CaseLine, MarkedFile } from "./cases";

/** Every error and warning is one that the case expects, and none that it expects is missing. */
export function expectDiagnostics({ errors, warnings }: MarkedFile, diagnostics: Diagnostic[]) {
  for (const [severity, expected] of Object.entries({ error: errors, warning: warnings })) {
    const found = diagnostics
      .filter((it) => it.severity === severity)
      .map(({ code, message, fix }) => `${code} ${message} ${fix}`);
    expect(found.filter((report) => !expected.some((text) => report.includes(text)))).toEqual([]);
    expect(expected.filter((text) => !found.some((report) => report.includes(text)))).toEqual([]);
  }
}

/** Declares a test for each case. `run` starts the program of all of them, and gives its output. */
export function testEveryLine(cases: MarkedFile[], run: () => Promise<string>, { hasReflection = true } = {}) {
  if (cases.length === 0) return;
  let outcomes: Outcome[] = [];

  // A test, not a hook, so that a compiler error is printed once.
  test("the cases compile, and run on a foreign machine", async () => {
    outcomes = outcomesIn(await run());
    expect(outcomes[0].text).toBe("de-DE 1,5 09:00:00");
  });

  const canRun = ({ mark, text }: CaseLine) => hasReflection || mark !== "#" || !text.includes("JsonConvert");
  for (const { name, lines } of cases.filter((each) => each.lines.length > 0)) {
    test(name, () => {
      if (outcomes.length === 0) throw "The cases did not run.";
      expect(lines.filter(canRun).flatMap((line) => failuresOf(line, outcomes))).toEqual([]);
    });
  }
}
