export interface Row {
  nick: string;
}
export type Result<T, E = string> = { ok: true; value: T } | { ok: false; error: E };
export type OneOrMany<T> = T | T[];
/** @ExportCSharp */
export interface Outcome {
  row: Result<Row>;
  count: Result<number, Row>;
  names: OneOrMany<string>;
  rows: OneOrMany<Row>;
}
//= Outcome {"row":{"ok":true,"value":{"nick":"n"}},"count":{"error":{"nick":"e"},"ok":false},"names":"a","rows":[{"nick":"r"}]}
//= Outcome {"row":{"ok":false,"error":"e"},"count":{"ok":true,"value":0},"names":["a"],"rows":{"nick":"r"}}
//= Result<Row, string> {"ok":"partly","value":1}
//! Outcome {"row":{"value":{"nick":"n"}},"count":{"ok":true,"value":0},"names":"a","rows":[]} => row.ok
//# Check(WireJson.Deserialize<Result<Row, string>>("{\"ok\":false,\"error\":\"e\"}").ok == false);
//# OneOrMany<string> one = "a"; Check(one.IsT && one.AsT == "a" && one.ToString() == "OneOrMany \"a\"");
