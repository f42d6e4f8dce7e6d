import { generateFrom, problemsOf } from "../walker/project";
import { channelsOf, membersIn } from "./outline";

const lobby = (toServer: string, more = "") =>
  generateFrom(`interface Seat { room: string }
${more}
interface Events ${toServer}
/** @ExportCSharp @socketio /lobby */
export interface LobbyChannel { toServer: Events }`);

function eventsOf(toServer: string, more?: string) {
  const result = lobby(toServer, more);
  expect(result.diagnostics).toEqual([]);
  return channelsOf(result).slice(1);
}

describe("a WebSocket channel", () => {
  test("has a type for each direction, and is no class itself", () => {
    const result = generateFrom(`type Command = { type: "join" } | { type: "quit" };
      /** The fight. @websocket /arena/:id
       * @ExportCSharp */
      export type ArenaChannel = { toServer: Command; toClient: { tick: number } };
      /** @ExportCSharp @websocket */
      export interface IFeedSocket { toServer: never; toClient: string }`);
    expect(result.diagnostics).toEqual([]);
    expect(channelsOf(result)).toEqual([
      ...["Arena websocket /arena/:id", "> Command", "< ArenaToClient"],
      ...["Feed websocket /", "< string"],
    ]);
    expect(result.model.channels![0]).toMatchObject({ docs: "The fight." });
    expect(membersIn(result, "ArenaChannel")).toBeUndefined();
  });

  test("a message that only mentions the tag stays data", () => {
    const result = generateFrom("/** @ExportCSharp\n@websocket sent on login */ export interface Hello { a: 1 }");
    expect(result.model.channels).toBeUndefined();
    expect(membersIn(result, "Hello")).toBeDefined();
  });

  test.each([
    ["@websocket /a */ interface A { toServer: string; toclient: string }", '"toclient" is no direction'],
    ["@websocket /a */ interface A {}", "neither"],
    ["@websocket /a @socketio /b */ interface A { toServer: {} }", "both"],
    ["@websocket ws://host/a */ interface A { toServer: string }", "a host"],
    ["@socketio /a */ interface A { toServer: { a: 1 } | { b: 1 } }", "no event map"],
    ["@socketio /a */ interface A { toServer: B }\ninterface B extends Missing {}", "Missing"],
    [
      "@websocket /a */ interface A { toServer: 1 }\n/** @ExportCSharp @websocket /b */ interface AChannel { toServer: 1 }",
      '"ASocket" is also the name',
    ],
  ])("refuses %s", (source, message) => {
    expect(generateFrom(`/** @ExportCSharp ${source}`).diagnostics).toEqual([
      expect.objectContaining({ severity: "error", message: expect.stringContaining(message) }),
    ]);
  });
});

describe("an event map", () => {
  test("has methods, properties, inherited events and computed names", () => {
    const more = `enum Name { Kick = "room:kick" } interface Base<T> { base(value: T): void }`;
    const map = `extends Base<Seat> {
      say(text: string, loud?: boolean): void;
      [Name.Kick]?: (who: string | undefined, why: string | null) => void;
      /** @csName Roll */ "dice:roll": (...sides: number[]) => void;
      move: (...args: [x: number, y?: number]) => void;
      ping(nothing: void): void;
      upload(file: ArrayBuffer | Buffer, part: Uint8Array): void;
      disconnect(): void;
      /** @csIgnore */ debug(): void;
    }`;
    expect(eventsOf(map, more)).toEqual([
      "> base(value: Seat)",
      "> say(text: string, loud?: boolean)",
      "> room:kick(who?: string, why: string|null)",
      "> dice:roll as Roll(...sides: number)",
      "> move(x: number, y?: number)",
      "> ping()",
      "> upload(file: bytes, part: bytes)",
    ]);
  });

  test("may be mapped from payloads, or hold them", () => {
    const more = `interface Payloads { sit: Seat } type Handlers = { [K in keyof Payloads]: (data: Payloads[K]) => void };`;
    expect(eventsOf("extends Handlers { a: Seat; b: [x: number]; c: []; d: void }", more)).toEqual([
      "> sit(data: Seat)",
      "> a(data: Seat)",
      "> b(x: number)",
      "> c()",
      "> d()",
    ]);
  });

  test("tells the forms of acknowledgements apart", () => {
    const map = `{
      plain(done: (seat: Seat | null, rank: number) => void): void;
      empty(done?: () => void): void;
      flag(done: { (ok: true, seat: Seat): void; (ok: false, reason: string): void }): void;
      tuples(done: (...args: [ok: true] | [ok: false, code: number]) => void): void;
      boolean(done: (ok: boolean, seat?: Seat) => void): void;
      node(done: (err: Error | null, seat: Seat) => void): void;
      text(done: (error?: string) => void): void;
      overloads(done: { (problem: null, seat: Seat): void; (problem: string): void }): void;
      twice(room: string): void;
      twice(room: string, seats: number, done: (seat: Seat) => void): void;
      loose(done: Function): void;
    }`;
    expect(eventsOf(map)).toEqual([
      "> plain() => plain(seat: Seat|null, rank: number)",
      "> empty() ?=> plain()",
      "> flag() => flagFirst(seat: Seat) or string",
      "> tuples() => flagFirst() or number",
      "> boolean() => plain(ok: boolean, seat?: Seat)",
      "> node() => errorFirst(seat: Seat)",
      "> text() => errorFirst() or string",
      "> overloads() => errorFirst(seat: Seat) or string",
      "> twice(room: string, seats?: number) ?=> plain(seat: Seat)",
      "> loose() => plain(reply?: json)",
    ]);
  });

  test("names a nameless type after its event, in each direction", () => {
    const result = generateFrom(`/** @ExportCSharp @socketio /rooms/:id */
      export interface Room {
        toServer: { "chat:say"(line: { text: string }, done: (result: { id: number }) => void): void };
        toClient: { "chat:say"(heard: { from: string }): void };
      }`);
    expect(channelsOf(result)).toEqual([
      "Room socket.io /rooms/:id",
      "> chat:say(line: RoomChatSayLine) => plain(result: RoomChatSayReply)",
      "< chat:say(heard: RoomChatSayHeard)",
    ]);
  });

  test("warns of what it leaves open", () => {
    const result = lobby("{\nany: any;\n[name: string]: any }");
    expect(problemsOf(result)).toEqual(["EC3102 model.ts:4:1", "EC3103 model.ts:7:33"]);
    expect(channelsOf(result).slice(1)).toEqual(["> any(...args: json)"]);
  });
});
