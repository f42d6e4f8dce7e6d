// Both servers on the port in the first argument. They run in a process of their own, so that they can be killed.
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { serveArena } from "./arena";
import { serveLobby } from "./lobby";
import { answerWithNotes, guard } from "./records";

const server = createServer(answerWithNotes);
serveArena(server);
serveLobby(server);
guard(server);
server.listen(Number(process.argv[2]), "127.0.0.1", () => process.send!((server.address() as AddressInfo).port));
process.on("disconnect", () => process.exit());
