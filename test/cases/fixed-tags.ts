export enum Op {
  Go = 1,
  Stop = 2,
}
export abstract class Command {
  constructor(public readonly op: Op) {}
}
export class Go extends Command {
  constructor(public speed: number) {
    super(Op.Go);
  }
}
export class Stop extends Command {
  constructor() {
    super(Op.Stop);
  }
}
export abstract class Message<Payload> {
  abstract type: string;
  abstract title: string;
  constructor(public payload: Payload) {}
}
export class Chat extends Message<string> {
  type = "chat";
  title = "Chat";
}
export class Score extends Message<{ points: number }> {
  readonly type: string = "score";
  title = "Score";
}
/** @ExportCSharp */
export interface Inbox {
  commands: Command[];
  messages: Message<unknown>[];
}
//= Inbox {"commands":[{"speed":2,"op":1},{"op":2},{"op":3,"to":"x"}],"messages":[{"type":"chat","title":"Renamed","payload":"hi"},{"payload":{"points":1},"title":"","type":"score"},{"type":"poll","title":"","payload":[1]}]}
//! Inbox {"commands":[],"messages":[{"type":"chat","payload":1}]} => messages[0].payload
//# Command command = new Go(3); Check(command.op == Op.Go && WireJson.Serialize(command).Contains("\"op\":1"));
//# Check(WireJson.Deserialize<Message>("{\"type\":\"score\",\"payload\":{\"points\":4}}") is Score score && score.payload.points == 4);
