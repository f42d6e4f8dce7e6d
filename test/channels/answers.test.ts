// What the generator tells a gateway's client, so that no call gets another's result.
import { findBreaks, generate, readModel, takeSnapshot } from "../../src/generator";
import type { EventChannel } from "../../src/model/channel";
import { scratchFolder, writeFiles } from "../harness/csharp";
import { linkLibraries } from "../harness/libraries";
import { sessionWithParsedFiles } from "../harness/session";

function project(handlers: string[]) {
  const cwd = scratchFolder();
  linkLibraries("sockets", cwd);
  const content = `
    import { UseGuards } from "@nestjs/common";
    import { Ack, ConnectedSocket, SubscribeMessage, WebSocketGateway } from "@nestjs/websockets";
    import { catchError, from, interval, map, of, switchMap, take, type Observable } from "rxjs";
    declare const load: () => Promise<number>, unseen: () => Observable<number>, players: Map<unknown, number>;
    const find = () => from(load());
    interface AxiosResponse { data: number }
    declare const http: { get(): Observable<AxiosResponse> };
    class Prices { quote() { return of(1); } }
    declare const presence: { count(): Observable<number> };
    type Done = (n: number) => void;
    /** @ExportCSharp */ @WebSocketGateway() export class BankGateway {
      ${handlers.map((text, index) => `@SubscribeMessage("e${index}") ${text.replace("_", `e${index}`)}`).join("\n")}
    }`;
  writeFiles(cwd, [{ path: "model.ts", content }]);
  const api = { gatewayAdapter: "ws" as const };
  return { cwd, inputs: ["model.ts"], namespace: "Game", api, session: sessionWithParsedFiles() };
}

const FACTS = {
  "_() { return of(1); }": "",
  "_() { return of(1, 2); }": "repeats",
  "_() { return from([1, 2]); }": "repeats",
  "_() { return unseen(); }": "repeats",
  "_() { return new Prices().quote(); }": "repeats",
  "_() { return presence.count(); }": "repeats",
  "_() { return find().pipe(switchMap(async function* () { yield 1; })); }": "repeats",
  "_() { return find().pipe(switchMap(load)); }": "repeats",
  "_() { return find().pipe(switchMap(() => load())); }": "",
  "async _(@Ack() done: Done) { try { return done(1); } finally { await load(); } }": "goesOn",
  "_() { return http.get().pipe(map((it) => it.data)); }": "",
  "_() { return of(1, 2).pipe(switchMap(() => http.get())); }": "repeats",
  "_() { return interval(1).pipe(take(1), map((n) => n)); }": "",
  "_() { return interval(1).pipe(take(2)); }": "repeats",
  "_() { return find().pipe(switchMap(() => find()), catchError(() => of(0))); }": "",
  "_() { return find().pipe(switchMap(() => interval(1))); }": "repeats",
  "_() { return find().pipe(switchMap(() => [1, 2])); }": "repeats",
  "async _(@Ack() done: Done) { if (await load()) return done(0); try { done(1); } catch { done(2); } }": "",
  "async _(@Ack() done: Done) { done(1); await load(); }": "goesOn",
  "_(@Ack() done: Done) { void load().then(done); }": "goesOn",
  "_(@ConnectedSocket() client: any) { client.close(); }": "",
  "_(@ConnectedSocket() client: any) { return players.get(client); }": "keepsState",
  "@UseGuards() _() {}": "keepsState",
  "_(@ConnectedSocket() client: any) { client.user = 1; }": "keepsState",
  "_(@ConnectedSocket() client: any) { client.rooms.add(1); }": "keepsState",
  "_(@ConnectedSocket() client: any) { players.set(client.id, 1); }": "keepsState",
  "_(client: object) { players.set({ client }, 1); }": "keepsState",
};

test("what each handler may do beside its one answer", () => {
  const handlers = Object.keys(FACTS);
  const { model, diagnostics } = readModel(project(handlers));
  const facts = (model.channels![0] as EventChannel).toServer.map(({ acknowledgement, ...event }) =>
    ["repeats", "goesOn", "keepsState"].filter((key) => key in { ...event, ...acknowledgement }).join(),
  );
  expect(Object.fromEntries(handlers.map((text, index) => [text, facts[index]]))).toEqual(FACTS);
  expect(diagnostics.map(({ code }) => code)).toEqual(facts.filter((it) => it === "repeats").map(() => "EC3114"));
});

test("answers share a lane when one could pass for another", () => {
  const LANES: [string, number][] = [
    ["number", 0],
    ["string", 0],
    ["number[]", 1],
    ["{ id: number }", 2],
    ["{ id: number; gold: number }", 2],
    ["{ place: number }", 3],
    ['{ type: "won"; sum: number }', 4],
    ['{ type: "lost"; sum: number }', 5],
    ['{ type: "lost"; sum: number } | { type: "drawn" }', 5],
  ];
  const { files } = generate(project(LANES.map(([type]) => `_(): ${type} { throw new Error(); }`)));
  const { content } = files.find(({ path }) => path === "BankSocket.cs")!;
  expect([...content.matchAll(/lane: (\d+)/g)].map(([, lane]) => Number(lane))).toEqual(LANES.map(([, lane]) => lane));
});

test("an exception event that no message sets off is never a call's", () => {
  const EMIT = '(client: any) { client.emit("exception", {}); }';
  const failsUnasked = (handler: string) => "failsUnasked" in readModel(project([handler])).model.channels![0];
  expect([`_${EMIT}`, `_() {} catch${EMIT}`].map(failsUnasked)).toEqual([false, false]);
  const toOthers = `_${EMIT.replace("client.", "client.broadcast.")}`;
  expect([toOthers, `_() {} handleConnection${EMIT}`].map(failsUnasked)).toEqual([true, true]);
});

test("a new case of an answer breaks a shipped build, which takes it for a push", () => {
  const modelOf = (more: string) =>
    readModel(project([`_(): { kind: "gold" } | { kind: "gem" } ${more} { throw new Error(); }`])).model;
  const snapshots = [{ file: "old.json", text: takeSnapshot(modelOf("")) }];
  const { breaks } = findBreaks(modelOf('| { kind: "pet" }'), snapshots);
  expect(breaks.map(({ id }) => id)).toEqual(["answer-case-added nest-ws / toServer e0 answer 'pet'"]);
});
