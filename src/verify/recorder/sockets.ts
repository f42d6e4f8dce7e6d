import type { IncomingMessage } from "node:http";
import type { Socket } from "node:net";
import type { Spool } from "./spool";
import { bytesOf, watchMethod } from "./watch";

const watched = new WeakSet<Socket>();
let linkCount = 0;

/** `early` is what came in behind the request. */
export function watchUpgrade(spool: Spool, request: IncomingMessage, socket: Socket, early: unknown): void {
  if (request.headers.upgrade?.toLowerCase() !== "websocket" || watched.has(socket)) return;
  watched.add(socket);
  const link = linkCount++;
  const received = (chunk: unknown): void => {
    const bytes = bytesOf(chunk);
    if (bytes.length > 0) spool.add({ kind: "toServer", link }, [bytes]);
  };
  const sent = (writes: { chunk: unknown; encoding: unknown }[]): void => {
    const chunks = writes.map(({ chunk, encoding }) => bytesOf(chunk, encoding));
    spool.add({ kind: "toClient", link }, chunks);
  };

  spool.add({ kind: "open", link, url: request.url ?? "/", port: socket.localPort });
  received(early);
  watchMethod(spool, socket, "push", (_socket, [chunk]) => received(chunk));
  watchMethod(spool, socket, "_write", (_socket, [chunk, encoding]) => sent([{ chunk, encoding }]));
  if (socket._writev) watchMethod(spool, socket, "_writev", (_socket, [writes]) => sent(writes as []));
  socket.once("close", () => spool.add({ kind: "close", link }));
}
