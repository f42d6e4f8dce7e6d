// Calls its own servers, and fails when a reply is not what was sent.
const assert = require("node:assert");
const { once } = require("node:events");
const http = require("node:http");
const http2 = require("node:http2");
const https = require("node:https");
const { text } = require("node:stream/consumers");
const zlib = require("node:zlib");
const compression = require("compression");
const express = require("express");

const HERO = '{"name":"Zoë"}';
const LARGE = JSON.stringify("x".repeat(5 * 1024 * 1024));
const JSON_TYPE = { "content-type": "application/json" };

const app = express().use(compression({ threshold: 0 }), express.raw({ type: () => true, limit: "10mb" }));
app.use(
  "/mounted",
  express.Router().all("/{*rest}", (_request, response) => response.type("json").send(HERO)),
);
app.get("/large", (_request, response) => response.type("json").send(LARGE));
app.get("/picture", (_request, response) => response.type("png").send(Buffer.from([137, 80])));
app.get("/empty", (_request, response) => response.status(204).end("dropped"));
app.get("/events", (_request, response) =>
  response
    .writeHead(200, { "content-type": "text/event-stream", "cache-control": "no-transform" })
    .write("data: 1\n\n"),
);

function plain(_request, response) {
  const chunk = Buffer.from("[1");
  response.writeHead(201, { "Content-Type": "application/json; charset=utf-8" });
  response.write(chunk, () => {
    chunk.write(",2");
    response.write(chunk, () => response.end("5d", "hex"));
  });
}

async function listen(server) {
  await once(server.listen(0, "127.0.0.1"), "listening");
  return `127.0.0.1:${server.address().port}`;
}

async function main() {
  const url = `http://${await listen(http.createServer(app))}`;
  const call = async (path, expected, options) =>
    assert.equal(await (await fetch(url + path, options)).text(), expected);
  for (const encoding of ["identity", "gzip", "deflate", "br"]) {
    await call(`/mounted/${encoding}`, HERO, { headers: { "accept-encoding": encoding } });
  }
  await call("/mounted/a%2Fb?tag=x+y&tag=%C3%AB", HERO, {
    method: "PUT",
    headers: { ...JSON_TYPE, "X-Shard": "3", "content-encoding": "gzip" },
    body: zlib.gzipSync("[true]"),
  });
  await call("/mounted/form", HERO, { method: "POST", body: new URLSearchParams({ nick: "a&b" }) });
  const form = new FormData();
  form.append("nick", "Zoë");
  form.append("face", new Blob(["png"], { type: "image/png" }), "face.png");
  await call("/mounted/upload", HERO, { method: "POST", body: form });
  await call("/mounted/head", "", { method: "HEAD" });
  await call("/mounted/large", HERO, { method: "POST", headers: JSON_TYPE, body: LARGE });
  await call("/large?packed", LARGE);
  await call("/large", LARGE, { headers: { "accept-encoding": "identity" } });
  await fetch(`${url}/picture`);
  await call("/empty", "");
  await fetch(`${url}/events`);

  assert.equal(await (await fetch(`http://${await listen(http.createServer(plain))}/chunked`)).text(), "[1,2]");

  // A shared key needs no certificate.
  const psk = Buffer.alloc(16);
  const tls = { ciphers: "PSK", maxVersion: "TLSv1.2", checkServerIdentity: () => {} };
  const secure = await listen(https.createServer({ ...tls, pskCallback: () => psk }, plain));
  const agent = new https.Agent({ ...tls, pskCallback: () => ({ psk, identity: "game" }) });
  const [reply] = await once(https.get(`https://${secure}/https`, { agent }), "response");
  assert.equal(await text(reply), "[1,2]");

  const session = http2.connect(`http://${await listen(http2.createServer(plain))}`);
  assert.equal(await text(session.request({ ":path": "/http2" })), "[1,2]");

  // More than one file of the spool.
  const filler = await listen(http.createServer((_request, response) => response.end(LARGE.slice(0, 3_000_000))));
  for (let count = 0; count < 7; count++) await (await fetch(`http://${filler}/filler`)).text();
  process.exit();
}
main();
