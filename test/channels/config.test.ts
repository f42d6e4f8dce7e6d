import type { GenerateOptions } from "../../src/generator";
import { project } from "../walker/project";
import { channelsOf } from "./outline";

const files = {
  "protocol.ts": `export type Command = { type: "join" } | { type: "quit" };
    export interface Tick { type: "tick" } export interface Bye { type: "bye" }`,
  "a/events.ts": "export interface Events { sit(room: string): void }",
  "b/events.ts": "export interface Events { stand(): void }",
};
const read = (channels: GenerateOptions["channels"]) => project(files).generate({ inputs: ["."], channels });

test("the config declares channels over files without a tag", () => {
  const result = read({
    ArenaChannel: { protocol: "websocket", path: "rooms/:id", port: 81, toServer: "Command", toClient: "Tick | Bye" },
    Lobby: { protocol: "socket.io", enginePath: "/live", toServer: "a/events.ts#Events", toClient: "{ t: Tick }" },
  });
  expect(result.diagnostics).toEqual([]);
  expect(channelsOf(result)).toEqual([
    ...["Arena websocket :81/rooms/:id", "> Command", "< ArenaToClient"],
    ...["Lobby socket.io / via /live", "> sit(room: string)", "< t(data: Tick)"],
  ]);
});

test.each([
  [{ toServer: "Command" }, 'has no "protocol"'],
  [{ protocol: "websocket" }, "neither"],
  [{ protocol: "websocket", toServer: "Missing" }, '"channels.A.toServer" in the config cannot be read'],
  [{ protocol: "websocket", toServer: "{ a:" }, "no TypeScript type"],
  [{ protocol: "socket.io", toServer: "Events" }, '"a/events.ts#Events"'],
  [{ protocol: "socket.io", toServer: "Command" }, "no event map"],
] as const)("%j is refused", (entry, message) => {
  expect(read({ A: entry }).diagnostics).toEqual([
    expect.objectContaining({ severity: "error", message: expect.stringContaining(message) }),
  ]);
});
