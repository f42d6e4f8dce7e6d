/** @ExportCSharp */
export interface Log {
  event: string;
  params: string[];
  lock: boolean;
  "content-type": string;
  "2fa": boolean;
}
//= Log {"event":"e","params":["p"],"lock":true,"content-type":"t","2fa":false}
//# Check(new Log { @event = "e" }.@event == "e");
