import type { IncomingMessage, Server, ServerResponse } from "node:http";

/** What the server has seen, by key. A scenario reads it at /notes/<key>. */
export const notes = new Map<string, unknown[]>();

export function note(key: string, value: unknown) {
  notes.set(key, [...(notes.get(key) ?? []), value]);
}

/** A token that starts with "bad" never opens a socket, and one that starts with "once" opens only its first. */
export function admits(token: string) {
  const isSpent = token.startsWith("once") && notes.has(`token ${token}`);
  note(`token ${token}`, 1);
  return !token.startsWith("bad") && !isSpent;
}

/**
 * Stands for a proxy before the server. `?attempts=name:101,404,0` lets the first attempt of that name in, answers the second
 * with 404, and hangs up on all further ones.
 */
export function guard(server: Server) {
  const listeners = server.listeners("upgrade");
  return server.removeAllListeners("upgrade").on("upgrade", (request, stream, head) => {
    const plan = new URL(request.url!, "http://localhost").searchParams.get("attempts") ?? ":101";
    const [name, statuses] = plan.split(":").map((part) => part.split(","));
    const key = `attempts ${name}`;
    const status = statuses![notes.get(key)?.length ?? 0] ?? statuses!.at(-1);
    note(key, status);
    stream.on("error", () => {});
    if (status === "101") listeners.forEach((listener) => listener(request, stream, head));
    else stream.end(status === "0" ? "" : `HTTP/1.1 ${status} No\r\nContent-Length: 0\r\n\r\n`);
  });
}

export function answerWithNotes(request: IncomingMessage, response: ServerResponse) {
  const key = decodeURIComponent(request.url!.replace("/notes/", ""));
  response.setHeader("Connection", "close").end((notes.get(key) ?? []).join(","));
}
