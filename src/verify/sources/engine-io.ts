import type { Frame } from "./decoder";

// engine.io's own parser reads only version 4, and socket.io 2 speaks version 3.

const UNREADABLE: Frame = { kind: "skipped", reason: "unreadable" };

/** The packets in the body of a polling request or reply, as a WebSocket would have carried them. */
export function pollingFrames(body: Buffer, version: string): Frame[] {
  if (body.length === 0) return [];
  if (Number(version) >= 4) return body.toString().split("\x1e").map(frameOf);
  return body[0]! <= 1 ? binaryFramesOfVersion3(body) : textFramesOfVersion3(body.toString());
}

/** The id that the server gives in its first packet. */
export function sessionIdIn([first]: Frame[]): string | undefined {
  return first?.kind === "text" ? /^0\{.*?"sid":"([^"]+)"/.exec(first.text)?.[1] : undefined;
}

function frameOf(packet: string): Frame {
  return packet.startsWith("b") ? { kind: "binary" } : { kind: "text", text: packet };
}

/** Each is its length, a colon, and the packet. */
function textFramesOfVersion3(body: string): Frame[] {
  const frames: Frame[] = [];
  const length = /(\d+):/y;
  while (length.lastIndex < body.length) {
    const digits = length.exec(body)?.[1];
    if (digits === undefined) return [...frames, UNREADABLE];
    const start = length.lastIndex;
    length.lastIndex += Number(digits);
    frames.push(frameOf(body.slice(start, length.lastIndex)));
  }
  return frames;
}

/** Each is 0 for text or 1 for bytes, a byte for each digit of its length, 255, and the packet. */
function binaryFramesOfVersion3(body: Buffer): Frame[] {
  const frames: Frame[] = [];
  let start = 0;
  while (start < body.length) {
    const mark = body.indexOf(255, start);
    if (mark < 0) return [...frames, UNREADABLE];
    const end = mark + 1 + Number(body.subarray(start + 1, mark).join(""));
    frames.push(body[start] === 0 ? { kind: "text", text: body.toString("utf8", mark + 1, end) } : { kind: "binary" });
    start = end;
  }
  return frames;
}
