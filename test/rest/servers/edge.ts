import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import { text } from "node:stream/consumers";
import { deflateRawSync, deflateSync, gzipSync } from "node:zlib";

const PACKED_TEXT = "gold ".repeat(50);
const PACKINGS: Record<string, [label: string, body: Buffer]> = {
  gzip: ["gzip", gzipSync(PACKED_TEXT)],
  deflate: ["deflate", deflateSync(PACKED_TEXT)],
  "raw-deflate": ["deflate", deflateRawSync(PACKED_TEXT)],
  mislabelled: ["gzip", Buffer.from(PACKED_TEXT)],
};

const visits = new Map<string, number>();

/** Serves `EdgeApi`. It has no framework, so that it sees and sends exactly what is on the wire. */
export const createEdgeServer = () => createServer((request, response) => void answer(request, response));

async function answer(request: IncomingMessage, response: ServerResponse) {
  const { method, url, headers } = request;
  const { pathname, searchParams } = new URL(url!, "http://localhost");
  const value = (key: string) => searchParams.get(key) ?? "";
  const body = await text(request);

  switch (pathname) {
    case "/drop":
      visits.set(value("id"), (visits.get(value("id")) ?? 0) + 1);
      return request.socket.destroy();
    case "/visits":
      return setTimeout(() => response.end(String(visits.get(value("id")) ?? 0)), 10);
    case "/move":
      return response.writeHead(Number(value("status")), { location: value("to") || url }).end();
    case "/packed": {
      const [label, packed] = PACKINGS[value("how")]!;
      return response.writeHead(200, { "content-encoding": label }).end(packed);
    }
    case "/cookie":
      return response.writeHead(200, { "set-cookie": "seat=4" }).end(headers.cookie);
    case "/session":
      return response.writeHead(headers.authorization ? 401 : 200).end("fresh");
    case "/vault":
      return response.writeHead(headers.authorization === "Bearer fresh" ? 200 : 401).end("treasure");
    default:
      return response
        .setHeader("content-type", "application/json")
        .end(JSON.stringify({ url: `${method} ${url}`, headers, body }));
  }
}
