/** @ExportCSharp */
export abstract class Effect {
  abstract readonly type: string;
  tick = 0;
  Raw = "r";
}
export abstract class Timed extends Effect {
  seconds!: number;
}
/** @ExportCSharp */
export class Burn extends Timed {
  readonly type = "burn";
  damage!: number;
}
/** @ExportCSharp */
export class Slow extends Timed {
  readonly type = "slow";
  override tick = 5;
}
/** @ExportCSharp */
export class Cure extends Effect {
  readonly type = "cure";
}
export interface Message {
  type: string;
  seq: number;
}
/** @ExportCSharp */
export interface Request extends Message {
  type: "request";
  command: string;
}
/** @ExportCSharp */
export interface Launch extends Request {
  command: "launch";
  path: string;
}
/** @ExportCSharp */
export interface Queue {
  messages: Message[];
  timed: Timed[];
}
//= List<Effect> [{"type":"burn","tick":1,"Raw":"","seconds":2,"damage":3},{"type":"cure","tick":1,"Raw":""},{"type":"stun","tick":"soon"}]
//> Effect {"type":"slow","seconds":1} => {"type":"slow","tick":5,"Raw":"r","seconds":1}
//# Check(WireJson.Deserialize<Timed>("{\"seconds\":2,\"type\":\"stun\"}") is UnknownTimed { seconds: 2, type: "stun" });
//# Check(WireJson.Serialize<Effect>(WireJson.Deserialize<Timed>("{\"type\":\"stun\"}")) == "{\"type\":\"stun\"}");
//= Launch {"type":"request","seq":1,"command":"launch","path":"p"}
//! Launch {"type":"request","seq":1,"command":"attach","path":"p"} => command
//# Message message = new Launch(1, "p"); Check(message.type == "request" && ((Request)message).command == "launch");
//# Check(((Message)WireJson.Deserialize<Request>("{\"type\":\"request\",\"seq\":1,\"command\":\"c\"}")).type == "request");
//# Check(WireJson.Serialize(new Queue { messages = { new Launch(1, "p") } }).Contains("\"path\":\"p\""));
//# Check(new Slow().tick == 5 && new Slow(1).tick == 5 && new Burn().tick == 0);
