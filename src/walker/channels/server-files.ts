import { ts } from "ts-morph";
import { compareText } from "../../model/type-refs";
import type { Code } from "../source/code";
import { Question } from "../source/memo";
import { calledName, nodesIn } from "../values/functions";

const TEST_FILE = /[.-](?:spec|test)\.\w+$|\/__(?:tests|mocks)__\//;

const SERVER_FILES = new Question<ts.SourceFile[]>();
const CALLS_BY_NAME = new Question<Map<string | undefined, ts.CallExpression[]>>();

export function isServerFile(path: string): boolean {
  return !TEST_FILE.test(path) && !path.endsWith(".d.ts");
}

/** Sorted, so that nothing depends on the order in which they were loaded. */
export function serverFiles(code: Code): ts.SourceFile[] {
  return code.memo.remember(code.program, SERVER_FILES, () =>
    code.program
      .getSourceFiles()
      .filter((file) => code.isOwnFile(file) && isServerFile(file.fileName))
      .sort((left, right) => compareText(left.fileName, right.fileName)),
  );
}

/** The server's calls of any function or method with this name. */
export function callsNamed(code: Code, name: string): ts.CallExpression[] {
  const byName = code.memo.remember(code.program, CALLS_BY_NAME, () => {
    const calls = new Map<string | undefined, ts.CallExpression[]>();
    for (const call of serverFiles(code).flatMap((file) => nodesIn(file, ts.isCallExpression))) {
      const called = calledName(call);
      if (!calls.has(called)) calls.set(called, []);
      calls.get(called)!.push(call);
    }
    return calls;
  });
  return byName.get(name) ?? [];
}
