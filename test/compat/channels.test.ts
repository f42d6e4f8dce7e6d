import { findBreaks, readModel, takeSnapshot, type Break } from "../../src/generator";
import { scratchFolder, writeFiles } from "../harness/csharp";
import { sessionWithParsedFiles } from "../harness/session";

function modelOf(source: string) {
  const cwd = scratchFolder();
  writeFiles(cwd, [{ path: "model.ts", content: source }]);
  const { model, diagnostics } = readModel({ cwd, inputs: ["model.ts"], session: sessionWithParsedFiles() });
  expect(diagnostics).toEqual([]);
  return model;
}

function findingsOn(text: string, after: string) {
  const { breaks, warnings, diagnostics } = findBreaks(modelOf(after), [{ file: "old.json", text }]);
  expect(diagnostics).toEqual([]);
  return [...breaks, ...warnings];
}

const verdictOn = (text: string, after: string) => findingsOn(text, after).map(({ id }) => id);
const verdict = (before: string, after: string) => verdictOn(takeSnapshot(modelOf(before)), after);
const channel = (tag: string, members: string) =>
  `/** @ExportCSharp ${tag} */ export interface GameChannel { ${members} }`;

/** The last two are the rules that it breaks in each direction. A warning is given by its code. */
type Change = [before: string, after: string, toServer: string, toClient: string];

/** Each change has two channels in a namespace each, so that one walk serves all. */
function testChanges(tag: string, typeOf: (text: string) => string, changes: Change[]) {
  const DIRECTIONS = ["toServer", "toClient"];
  const sourceOf = (side: 0 | 1) =>
    changes
      .flatMap((change, index) =>
        DIRECTIONS.map((direction) => {
          const declared = channel(`${tag} /${direction}${index}/`, `${direction}: ${typeOf(change[side])}`);
          return `export namespace ${direction}${index} {\n${declared}\n}`;
        }),
      )
      .join("\n");

  let findings: Break[];
  beforeAll(() => {
    findings = findingsOn(takeSnapshot(modelOf(sourceOf(0))), sourceOf(1));
  });

  const rulesAt = (path: string) =>
    findings
      .filter(({ affects }) => affects.some((it) => it.includes(path)))
      .map(({ id, code, severity }) => (severity === "warning" ? code : id.split(" ")[0]))
      .join(" ");
  for (const [index, [before, after, ...expected]] of changes.entries()) {
    test(`${before} to ${after}`, () => {
      expect(DIRECTIONS.map((direction) => rulesAt(`/${direction}${index}/`))).toEqual(expected);
    });
  }
}

describe("a change to socket.io events", () => {
  const DONE = "done: (n: number) => void";
  testChanges("@socketio", (events) => `{ ${events} }`, [
    ["a(): void", "a(): void; b(x: number): void", "", ""],
    ["a(): void; b(x: number): void", "a(): void", "event-removed", ""],
    ["a(x: number): void", "b(x: number): void", "event-removed", "EC6043"],
    ["a(x: number): void", "a: (y: number) => void", "", ""],
    ["a(x: number): void", "a(x: string): void", "type-changed", "type-changed"],
    ["a(x: number): void", "a(x: number, y: string): void", "member-required", ""],
    ["a(x: number): void", "a(x: number, y?: string): void", "", ""],
    ["a(x: number, y: string): void", "a(x: number): void", "", "member-removed"],
    ["a(x: number): void", "a(x?: number): void", "", "member-optional"],
    ["a(x: number): void", "a(x: number | null): void", "", "null-added"],
    ["a(x: number, y: number): void", "a(y: number, x: number): void", "order-changed", "order-changed"],
    ["a(x: { p: number }): void", "a(x: { p: number; q: number }): void", "member-required", ""],
    ["a(...x: number[]): void", "a(x: number): void", "member-required", ""],
    ["a(): void", `a(${DONE}): void`, "answer-required", "answer-required"],
    ["a(): void", "a(done?: () => void): void", "", ""],
    [`a(${DONE}): void`, "a(): void", "answer-removed", ""],
    [`a(${DONE}): void`, `a(x: string | undefined, ${DONE}): void`, "callback-moved", ""],
    [`a(${DONE}): void`, "a(done: (n: number | null) => void): void", "null-added", ""],
    [`a(${DONE}): void`, "a(done: (n: number, m: number) => void): void", "", "member-required"],
    [`a(${DONE}): void`, "a(done: (error: string | null, n: number) => void): void", "type-changed", "type-changed"],
    ["a(): void", `a(): void; b(${DONE}): void`, "", "EC6044"],
  ]);
});

describe("a change to WebSocket messages", () => {
  const JOIN = '{ type: "join"; nick: string }';
  const QUIT = '{ type: "quit" }';
  testChanges("@websocket", (messages) => messages, [
    [JOIN, `${JOIN} | ${QUIT}`, "", ""],
    [`${JOIN} | ${QUIT}`, `${JOIN} | ${QUIT} | { type: "rest" }`, "", ""],
    [`${JOIN} | ${QUIT} | { type: "rest" }`, `${JOIN} | ${QUIT}`, "value-removed", ""],
    [`${JOIN} | ${QUIT}`, `{ type: "join" } | ${QUIT}`, "", "member-removed"],
    [`${JOIN} | ${QUIT}`, `${JOIN} | { type: "quit"; why: string }`, "member-required", ""],
  ]);
});

describe("a channel's address", () => {
  const EVENTS = "toServer: { a(): void }";
  const before = channel("@socketio /rooms/:id", EVENTS);

  test("is all that identifies it", () => {
    expect(verdict(before, channel("@socketio /rooms/:room", EVENTS).replace("GameChannel", "Rooms"))).toEqual([]);
  });

  test.each([
    ["path", channel("@socketio /halls/:id", EVENTS)],
    ["protocol", channel("@websocket /rooms/:id", "toServer: string")],
  ])("breaks with another %s", (_, after) => {
    expect(verdict(before, after)).toEqual(["channel-removed socket.io /rooms/:id"]);
  });

  test("names the event of a break", () => {
    const after = channel("@socketio /rooms/:id", "toServer: { b(): void }");
    expect(verdict(before, after)).toEqual(["event-removed socket.io /rooms/:id toServer a"]);
  });
});

test("a snapshot from before channels still holds its messages to both directions", () => {
  const hello = (members: string) => `/** @ExportCSharp */ export interface Hello { ${members} }`;
  const text = JSON.stringify({ ...JSON.parse(takeSnapshot(modelOf(hello("a: string")))), version: 1 });
  const arena = channel("@websocket /arena", "toClient: Hello");
  expect(verdictOn(text, `${hello("a: string")}\n${arena}`)).toEqual([]);
  expect(verdictOn(text, `${hello("")}\n${arena}`)).toEqual(["member-removed Hello.a"]);
});
