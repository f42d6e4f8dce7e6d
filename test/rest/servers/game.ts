import type { Request, Response } from "express";
import type { Player, PlayerPatch, Receipt, Seen } from "./model";

/** The behaviour behind both servers, so that one C# program can check either. */
export const players = new Map<string, Player>();

export function store(id: string, sent: Player): Player {
  // The body is plain JSON here. Restoring the Date and the Map proves that they arrived in a form that allows it.
  const player = { ...sent, id, joined: new Date(sent.joined), items: new Map(Object.entries(sent.items)) };
  players.set(id, player);
  return player;
}

export function edit(id: string, patch: PlayerPatch): void {
  Object.assign(players.get(id)!, patch);
}

export function seen(request: Request): Seen {
  const headers = request.headers as Record<string, string>;
  return { url: request.originalUrl, headers, body: JSON.stringify(request.body) ?? "" };
}

export function receipt(file: Express.Multer.File, caption: string): Receipt {
  const { fieldname: field, originalname: name, mimetype: type } = file;
  return { field, name, type, hex: file.buffer.toString("hex"), caption };
}

export const REPLAY = Buffer.from([0, 255, 13, 10, 128]);
export const REPLAY_DISPOSITION = `attachment; filename="x.bin"; filename*=UTF-8''..%2Fr%C3%A9play.bin`;

const attempts = new Map<string, number>();

/** Plays the steps of `plan` in turn, one for each request that names it. */
export function misbehave(request: Request, response: Response): void {
  const plan = String(request.query.plan);
  const attempt = attempts.get(plan) ?? 0;
  attempts.set(plan, attempt + 1);
  const [step, detail] = (plan.split("#")[0]!.split(",")[attempt] ?? "200").split("/");

  if (step === "hang") return;
  if (step === "drop") return void request.socket.destroy();
  if (step === "cut")
    return void response
      .type("json")
      .set("Content-Length", "99")
      .write("[", () => request.socket.destroy());
  if (step === "html") return void response.status(Number(detail)).send("<html>Bad gateway</html>");
  if (step === "empty") return void response.status(200).end();
  if (step === "drift") return void response.json({ reason: null, missing: attempt + 1 });
  if (detail) response.set("Retry-After", detail === "date" ? new Date(Date.now() + 2000).toUTCString() : detail);
  response
    .status(Number(step))
    .set("X-Shard", "eu")
    .json({ reason: "no gold", missing: attempt + 1 });
}

export function isAuthorized(authorization: string | undefined): boolean {
  return authorization === "Bearer fresh-secret";
}
