// Starts the game server and what can go wrong with it, and prints their URLs. Its argument is the folder of a certificate.
import { fork, type ChildProcess } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer as createHttpServer } from "node:http";
import { connect, createServer, type AddressInfo, type Server, type Socket } from "node:net";
import { join } from "node:path";
import { createServer as createTlsServer } from "node:tls";
import { bank, outdated, recovering, shop } from "./others";
import { answerWithNotes, note } from "./records";
import { sleep } from "./tickets";

const folder = process.argv[2]!;
let game: ChildProcess;
let port = 0;

async function start() {
  game = fork(join(folder, "game.mjs"), [String(port)]);
  [port] = await once(game, "message");
}

async function kill() {
  game.kill("SIGKILL");
  await once(game, "exit");
}

const relayed = new Set<Socket>();

function relay(client: Socket) {
  const server = connect(port, "127.0.0.1");
  for (const end of [client, server]) relayed.add(end.setNoDelay().on("error", () => {}));
  client.pipe(server).pipe(client);
}

/** Carries 100 kB a second towards the server. */
async function relaySlowly(client: Socket) {
  const server = connect(port, "127.0.0.1").on("error", () => {});
  server.pipe(client.on("error", () => {}));
  for await (const chunk of client) {
    for (let start = 0; start < chunk.length; start += 5000) {
      const piece = chunk.subarray(start, start + 5000);
      server.write(piece);
      await sleep(piece.length / 100);
    }
  }
  server.end();
}

/** The links that are relayed now stay connected, and carry nothing more. */
async function silence() {
  for (const end of relayed) end.unpipe().resume();
  relayed.clear();
}

const actions: Record<string, () => Promise<void>> = { "/start": start, "/kill": kill, "/silence": silence };
const control = createHttpServer((request, response) => {
  if (request.url!.startsWith("/notes/")) return answerWithNotes(request, response);
  void actions[request.url!]!().then(() => response.setHeader("Connection", "close").end());
});

// It is a proxy too, to the ports of this machine.
control.on("connect", (request, client) => {
  client.on("error", () => {});
  const login = `Basic ${Buffer.from("ada:é").toString("base64")}`;
  if (request.headers["proxy-authorization"] !== login) {
    return client.end(
      "HTTP/1.1 407 Who\r\nProxy-Authenticate: Basic\r\nConnection: close\r\nContent-Length: 0\r\n\r\n",
    );
  }
  note("tunnels", 1);
  const server = connect(Number(request.url!.split(":")[1]), "127.0.0.1").on("error", () => {});
  client.write("HTTP/1.1 200 Connected\r\n\r\n");
  client.pipe(server).pipe(client);
});

async function portOf(server: Server) {
  await once(server.listen(0, "127.0.0.1"), "listening");
  return (server.address() as AddressInfo).port;
}

await start();
const certificate = { key: readFileSync(join(folder, "key.pem")), cert: readFileSync(join(folder, "cert.pem")) };
const urls = [
  `http://127.0.0.1:${port}`,
  `http://127.0.0.1:${await portOf(control)}`,
  `http://localhost:${await portOf(createServer({ allowHalfOpen: true }, relay))}`,
  `https://127.0.0.1:${await portOf(createTlsServer(certificate, relay))}`,
];
const slow = createServer({ allowHalfOpen: true }, (client) => relaySlowly(client).catch(() => {}));
for (const server of [slow, shop, bank, recovering, outdated]) urls.push(`http://127.0.0.1:${await portOf(server)}`);
console.log(urls.join(" "));
process.stdin.resume().on("end", () => process.exit());
