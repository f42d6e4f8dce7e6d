import { exportSources, loadDecoders, type Exported, type Loaded } from "../random/batch";
import { typeErrorsIn } from "./type-check";

const MODEL = `
export type Command = { type: "join"; at: Date } | { type: "quit" };
/** @ExportCSharp @websocket /arena */
export interface ArenaChannel { toServer: Command }
/** @ExportCSharp @websocket /feed */
export interface FeedChannel { toClient: string }
interface Events {
  say(text: string, loud?: boolean): void;
  join(room: string, seat: number | undefined, done: (ok: boolean) => void): void;
  save(key: Uint8Array, done?: () => void): void;
  mark(...times: Date[]): void;
  raw(value: unknown): void;
}
/** @ExportCSharp @socketio /lobby */
export interface LobbyChannel { toServer: Events }`;

const USE = `
import { parseArenaMessage } from "./decoders";
export const type: "join" | "quit" = parseArenaMessage(new Uint8Array()).type;
// @ts-expect-error: the result is typed.
export const text: string = parseArenaMessage("");`;

let exported: Exported;
let wire: Loaded;
beforeAll(() => {
  exported = exportSources({ "model.ts": MODEL, "use.ts": USE }, { inputs: ["model.ts"] });
  wire = loadDecoders(exported);
});

test("the checks compile, and there is none for a channel that only listens", () => {
  expect(typeErrorsIn(exported.cwd)).toEqual([]);
  expect(exported.decoders!.content).not.toContain("Feed");
});

describe("a WebSocket message", () => {
  const text = '{"type":"join","at":"1970-01-01T00:00:00Z","more":"é"}';
  const bytes = new TextEncoder().encode(text);

  test.each([
    ["text", text],
    ["a Buffer", Buffer.from(text)],
    ["an ArrayBuffer", bytes.slice().buffer],
    ["pieces that split a letter", [bytes.subarray(0, -3), bytes.subarray(-3)]],
  ])("is read from %s", (_, frame) => {
    expect(wire.parseArenaMessage(frame)).toEqual({ type: "join", at: new Date(0) });
  });

  test.each([
    ["secret", "$: The message is not JSON in UTF-8."],
    [Uint8Array.of(0x22, 0xff, 0x22), "$: The message is not JSON in UTF-8."],
    ['{"type":"join"}', "$.at: The required member is missing."],
  ])("%p is refused", (frame, message) => {
    expect(() => wire.parseArenaMessage(frame)).toThrow(wire.WireError);
    expect(() => wire.parseArenaMessage(frame)).toThrow(message);
  });
});

describe("a socket.io event", () => {
  const done = () => {};

  function checked(check: Loaded[string], sent: unknown[]) {
    const packet = [...sent];
    const next = jest.fn();
    check(packet, next);
    expect(next).toHaveBeenCalledTimes(1);
    return next.mock.calls[0][0]?.message ?? packet;
  }

  test.each<[sent: unknown[], outcome: unknown]>([
    [
      ["say", "hi", true, "more"],
      ["say", "hi", true],
    ],
    [
      ["say", "hi", null],
      ["say", "hi"],
    ],
    [
      ["say", "hi", done],
      ["say", "hi"],
    ],
    [["say"], "$.say[0]: The required argument is missing."],
    [["say", "hi", 1], "$.say[1]: Expected true or false, but found 1."],
    [
      ["join", "a", done],
      ["join", "a", undefined, done],
    ],
    [
      ["join", "a", 1, "more", done],
      ["join", "a", 1, done],
    ],
    [["join", "a", 1], "$.join: The event needs a callback."],
    [
      ["save", Uint8Array.of(1)],
      ["save", Uint8Array.of(1)],
    ],
    [
      ["save", "AQ==", done],
      ["save", Uint8Array.of(1), done],
    ],
    [["mark"], ["mark"]],
    [
      ["mark", "1970-01-01T00:00:00Z"],
      ["mark", new Date(0)],
    ],
    [["mark", "1970-01-01T00:00:00Z", 5], "$.mark[1]: Expected an ISO 8601 date, but found 5."],
    [["raw"], ["raw"]],
    [
      ["constructor", 1],
      ["constructor", 1],
    ],
  ])("%j gives %j", (sent, outcome) => {
    expect(checked(wire.checkLobbyEvents, sent)).toEqual(outcome);
  });

  test("a gateway takes several arguments as its one payload", () => {
    const { events, list, string } = wire.decoders;
    const check = events(() => [
      { name: "tags", arguments: [{ type: list(string) }], callback: "optional", gateway: true },
    ]);
    expect(checked(check, ["tags", "a", "b", done])).toEqual(["tags", ["a", "b"], done]);
  });
});
