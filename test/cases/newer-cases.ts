/** @ExportCSharp */
export type Hook =
  | { event: "issue"; action: "opened"; title: string }
  | { event: "issue"; action: "closed"; reason: string }
  | { event: "ping" };
/** @ExportCSharp */
export type Shape = { kind?: "circle"; radius: number } | { kind: "box"; width: number };
//= List<Hook> [{"event":"issue","action":"closed","reason":"r"},{"action":"pinned","event":"issue","by":[1]}]
//# Hook hook = new HookIssueOpened("t"); Check(hook.@event == "issue");
//! Hook {"event":"issue","action":"closed"} => reason
//! Hook {"event":"issue","title":"t"} => action
//# Check(WireJson.Deserialize<Hook>("{\"event\":\"issue\",\"action\":\"pinned\"}") is UnknownHook);
//= List<Shape> [{"radius":1},{"kind":"circle","radius":1},{"kind":"box","width":2},{"kind":"star","points":5}]
//! Shape {"kind":"box"} => width
//# Check(WireJson.Deserialize<Shape>("{\"kind\":\"star\"}").IsUnknown && WireJson.Deserialize<Shape>("{\"radius\":1}").IsShapeCircle);
