import { ROOT } from "../cli/project";
import { toolchain } from "../harness/csharp";
import { EXCEPTIONS } from "./exceptions";
import { subjectOf, type Facts } from "./facts";
import { hasRecorded, recordedFacts, recordedFiles, RELEASES } from "./recorded";
import { sampleListOf, withSampleList } from "./samples";
import { surfacesOf } from "./surfaces";

const WANTED = new RegExp(`^(${(process.env.SAMPLES ?? "*").replaceAll(",", "|").replaceAll("*", ".*")})$`);

/** Each lost statement, and what the build says of the same subjects instead. */
function explain(lost: Facts, recorded: Facts, current: Facts) {
  const subjects = new Set(lost.map(subjectOf));
  const known = new Set(recorded);
  const instead = new Set(current.filter((it) => subjects.has(subjectOf(it)) && !known.has(it)));
  return [...lost.map((it) => `was ${it}`), ...[...instead].map((it) => `now ${it}`)];
}

describe.each(RELEASES)("what %s promised still holds", (release) => {
  const inputs = recordedFiles(release, "inputs");
  const list = sampleListOf(inputs);
  const wanted = Object.fromEntries(Object.entries(list).filter(([name]) => WANTED.test(name)));
  const all = surfacesOf(ROOT, withSampleList(inputs, wanted));
  const surfaces = Object.entries(all).filter(([name]) => hasRecorded(release, name));
  const isJudged = (statement: string) => !process.env.SAMPLES || statement.split(/:? /)[0] in wanted;
  const excepted = EXCEPTIONS.filter((it) => it.release === release).flatMap(({ statements }) => statements);

  for (const [name, read] of surfaces) {
    const testIfPossible = name === "csharp" && !toolchain ? test.skip : test;
    testIfPossible(name, async () => {
      const recorded = recordedFacts(release, name);
      const { facts, implied = [] } = await read();
      const holding = new Set([...facts, ...implied]);
      const lost = recorded.filter((it) => isJudged(it) && !holding.has(it));
      const unexplained = lost.filter((it) => !excepted.some((start) => it.startsWith(start)));
      expect(recorded).not.toEqual([]);
      expect(explain(unexplained, recorded, facts)).toEqual([]);
    });
  }

  test("every exception names a recorded statement", () => {
    const recorded = surfaces.flatMap(([name]) => recordedFacts(release, name));
    expect(excepted.filter((start) => !recorded.some((it) => it.startsWith(start)))).toEqual([]);
  });
});

test("every exception names a recorded release", () => {
  expect(EXCEPTIONS.filter(({ release }) => !RELEASES.includes(release))).toEqual([]);
});
