import type { BodyHead } from "../recorder/spool-format";
import { mediaTypeOf } from "./bodies";
import { type Check, isNumber, isText, listOf, objectOf } from "./checks";
import type { Decoder } from "./decoder";
import { frameOf } from "./websocket";

interface Named {
  name: string;
  value?: string;
  fileName?: string;
  contentType?: string;
}

interface Content {
  mimeType?: string;
  text?: string;
  encoding?: string;
  size?: number;
  params?: Named[];
}

export interface Entry {
  startedDateTime?: string;
  time?: number;
  request: { method: string; url: string; headers?: Named[]; bodySize?: number; postData?: Content };
  response: { status: number; headers?: Named[]; content?: Content };
  _webSocketMessages?: { type: string; opcode?: number; data?: string }[];
}

/** Some tools write null for what they lack. */
function maybe(check: Check): Check {
  return (value) => value === undefined || value === null || check(value);
}

const someText = maybe(isText);
const someNames = maybe(listOf(objectOf({ name: isText, value: someText })));
const someContent = maybe(objectOf({ mimeType: someText, text: someText, params: someNames }));

export const isEntry = objectOf({
  request: objectOf({ method: isText, url: isText, headers: someNames, postData: someContent }),
  response: objectOf({ status: isNumber, headers: someNames, content: someContent }),
  _webSocketMessages: maybe(listOf(objectOf({ type: isText, data: someText }))),
});

const BINARY_OPCODE = 2;
const DIRECTIONS = new Map<string, "toServer" | "toClient">([
  ["send", "toServer"],
  ["receive", "toClient"],
]);

export async function readEntry(
  { request, response, _webSocketMessages: messages }: Entry,
  decoder: Decoder,
): Promise<void> {
  // The browser also lists data: URLs and its extensions' files.
  if (!/^(?:http|ws)s?:/i.test(request.url) || !URL.canParse(request.url)) return;
  const { host, port, protocol } = new URL(request.url);
  const address = { url: request.url, host, port: Number(port || (protocol.endsWith("s:") ? 443 : 80)) };

  if (messages?.length || response.status === 101) {
    const socket = decoder.socket(address);
    for (const { type, opcode, data } of messages ?? []) {
      const direction = DIRECTIONS.get(type);
      const isBinary = opcode === BINARY_OPCODE;
      if (!direction || (opcode ?? 1) > BINARY_OPCODE) continue;
      socket.add(direction, frameOf(Buffer.from(data ?? "", isBinary ? "base64" : "utf8"), isBinary));
    }
    return socket.close();
  }

  // A call that was blocked or cancelled has no status.
  if (response.status <= 0) return;
  const asked = await bodyOf(request.postData, request.headers, request.bodySize);
  const answered = await bodyOf(response.content, response.headers, response.content?.size);
  const headerNames = [...new Set(request.headers?.map(({ name }) => name.toLowerCase()))];
  const head = { ...address, method: request.method, headerNames, status: response.status };
  await decoder.exchange(
    { kind: "http", ...head, request: asked.head, reply: answered.head },
    asked.bytes,
    answered.bytes,
  );
}

/** A HAR file holds bodies with their compression undone. */
async function bodyOf(
  content: Content | undefined,
  headers: Named[] | undefined,
  size = 0,
): Promise<{ head: BodyHead; bytes: Buffer }> {
  const header = headers?.find(({ name }) => name.toLowerCase() === "content-type")?.value;
  // Chrome's word for a reply with no type.
  const contentType = header ?? (content?.mimeType === "x-unknown" ? "" : (content?.mimeType ?? ""));
  if (content?.text) {
    return {
      head: { contentType },
      bytes: Buffer.from(content.text, content.encoding === "base64" ? "base64" : "utf8"),
    };
  }
  if (content?.params?.length) {
    const form = new Response(formOf(content.params, mediaTypeOf({ contentType })));
    return { head: { contentType: form.headers.get("content-type")! }, bytes: Buffer.from(await form.arrayBuffer()) };
  }
  return { head: { contentType, skipped: size > 0 ? "unreadable" : undefined }, bytes: Buffer.alloc(0) };
}

/** For the tools that save a form's fields without its text. */
function formOf(params: Named[], mediaType: string): FormData | URLSearchParams {
  if (mediaType !== "multipart/form-data") {
    return new URLSearchParams(params.map(({ name, value }): [string, string] => [name, value ?? ""]));
  }
  const form = new FormData();
  for (const { name, value, fileName, contentType } of params) {
    if (fileName) form.append(name, new Blob([], { type: contentType }), fileName);
    else form.append(name, value ?? "");
  }
  return form;
}
