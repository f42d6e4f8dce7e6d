// Names that meet C#'s keywords, the framework, the members of a socket, and each other.
export interface Action {
  id: string;
}
export interface Task {
  action: Action;
}
export interface SocketState {
  on: boolean;
}
export interface SocketArguments {
  all: string[];
}
export interface Page<T> {
  items: T[];
}
export enum Op {
  Hit = 1,
  Heal = 2,
}
export enum Topic {
  Joined = "user:joined",
}
const NAMES = { left: "user:left" } as const;

interface Both {
  "chat:say"(text: string): void;
  chatSay(text: string): void;
  chat_say: (text: string) => void;
  "": () => void;
  "7up"(): void;
  42(value: number): void;
  'quote"\\\n<b>'(): void;
  "é😀"(): void;
  [Topic.Joined](page: Page<Task>, state: SocketState | null): void;
  [NAMES.left]?: ({ id }: Action, [x, y]: [number, number]) => void;
  state(event: string, string: Op, params?: number | null, ...base: Date[]): void;
  close(
    name: string,
    message: SocketArguments,
    cancellationToken: string,
    answer: number,
    done: (answer: Task, Item2: number, Rest?: string) => void,
  ): void;
  save(done: () => void): void;
  saveAsync(): void;
  ask(reply: string, fail: string, done?: (error: Error | null, reply?: string, fail?: Op) => void): void;
  buy(done: (...answer: [ok: true, op: Op] | [ok: false, reason: "poor" | "full"]) => void): void;
  raw(data: unknown, bytes: ArrayBuffer, mode: "a" | "b", only: true, done: (data: unknown) => void): void;
  either(value: string | number): void;
  either(value: Action, more: boolean): void;
  /** @deprecated Use <b>save</b> & be done. */
  old(): void;
}
/** @ExportCSharp @socketio /odd/:connection/:class */
export interface OddChannel {
  toServer: Both;
  toClient: Both;
}

export type Numbered = { op: Op.Hit; by: number } | { op: Op.Heal };
/** @ExportCSharp @websocket /numbered */
export interface NumberedChannel {
  toServer: Page<Numbered>;
  toClient: Numbered;
}

export abstract class Notice {
  abstract readonly kind: string;
}
export class Received extends Notice {
  readonly kind = "received";
}
export class Closing extends Notice {
  readonly kind = "state-changed";
}
/** @ExportCSharp @websocket */
export interface NoticeChannel {
  toServer: string | null;
  toClient: Notice;
}

export namespace System {
  /** @ExportCSharp @websocket /loose */
  export interface Channel {
    toClient: { t: "a" | "b" } | { t: true; n: number } | number[] | null;
  }
  /** @ExportCSharp @websocket /shared */
  export interface SharedChannel {
    toClient: { t: "a" | "b"; n: number } | { t: "A" } | { t: "c" };
  }
}
//? named ChatSay_7416
//? named ChatSay_5bd7
//? named SaveAsync_647c
//? named A_292c
//@ model.ts --ts-out decoders.ts
//# var stub = new NumberedSocketStub(); double by = 0; stub.OnHit += hit => by = hit.by; stub.Raise(WireJson.Deserialize<Numbered>("{\"op\":1,\"by\":3}")); Check(by == 3);
