// Both servers on the port in the first argument. They run in a process of their own, so that they can be killed.
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { serveArena } from "./arena";
import { serveLobby } from "./lobby";
import { notes } from "./records";

const server = createServer((request, response) => {
  const key = decodeURIComponent(request.url!.replace("/notes/", ""));
  response.setHeader("Connection", "close").end((notes.get(key) ?? []).join(","));
});
serveArena(server);
serveLobby(server);
server.listen(Number(process.argv[2]), "127.0.0.1", () => process.send!((server.address() as AddressInfo).port));
process.on("disconnect", () => process.exit());
