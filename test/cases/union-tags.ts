export enum Op {
  Move = 1,
  Chat = 2,
  Ping = 3,
  Pong = 4,
}
export interface Move {
  op: Op.Move;
  x: number;
}
export interface Chat {
  op: Op.Chat;
  text: string;
}
export interface Beat {
  op: Op.Ping | Op.Pong;
  at: number;
}
/** @ExportCSharp */
export type Packet = Move | Chat | Beat;
export interface Opened {
  action: "opened";
  title: string;
}
export interface Edited {
  action: "edited";
  title: string;
}
export interface Moved {
  action: "edited";
  column: number;
}
export interface Ended {
  action: "closed" | "merged";
}
/** @ExportCSharp */
export type Change = Opened | Edited | Moved | Ended;
/** @ExportCSharp */
export type Mixed = { id: 1; a: string } | { id: "one"; b: string } | { id: true; c: string };
/** @ExportCSharp */
export type Note = string | Opened | Edited;
/** @ExportCSharp */
export type Expr = { left: Expr; right: Expr; type: "add" } | { type: "number"; value: number };
//= List<Packet> [{"op":1,"x":1},{"text":"t","op":2},{"op":4,"at":2},{"op":9,"new":[1]}]
//# Check(WireJson.Deserialize<Packet>("{\"op\":4,\"at\":2}").op == Op.Pong && WireJson.Deserialize<Packet>("{\"op\":9}").op == (Op)9);
//= List<Change> [{"action":"edited","column":1},{"action":"edited","title":"t"},{"action":"merged"},{"action":"locked","by":null}]
//# Check(WireJson.Deserialize<Change>("{\"action\":\"edited\",\"column\":1}") is Moved && WireJson.Deserialize<Change>("{\"action\":\"merged\"}").action == "merged");
//# Check(WireJson.Serialize<Change>(new Ended()) == "{\"action\":\"closed\"}");
//= List<Mixed> [{"id":1,"a":""},{"id":"one","b":""},{"id":true,"c":""},{"id":"1"}]
//= List<Note> ["text",{"action":"opened","title":"t"},{"action":"locked"}]
//! Note {"action":"opened"} => title
//= Expr {"left":{"value":1,"type":"number"},"right":{"left":{"type":"number","value":2},"right":{"type":"pi"},"type":"add"},"type":"add"}
//! Packet {"x":1} => op
//! Packet [1] => object
//! Move {"op":2,"x":1} => op
//# Throws<WireException>(() => WireJson.Serialize(new List<Packet> { null }), "[0]");
