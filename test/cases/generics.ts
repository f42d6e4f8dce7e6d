export interface Page<T> {
  rows: T[];
  next?: string;
}
export interface Reply<T, E = string> {
  value: T | null;
  error?: E;
}
export interface Row {
  nick: string;
}
/** @ExportCSharp */
export interface Board {
  top: Page<Row>;
  scores: Page<number>;
  best: Reply<number>;
  deep: Reply<Page<Row>, Row>;
}
//= Board {"top":{"rows":[{"nick":"n"}],"next":"2"},"scores":{"rows":[0,1.5]},"best":{"value":null},"deep":{"value":{"rows":[]},"error":{"nick":"e"}}}
//= Board {"top":{"rows":[]},"scores":{"rows":[]},"best":{"value":0,"error":""},"deep":{"value":null}}
//# Page<Row> page = new Board { top = new Page<Row>() }.top; Check(page.next == null);
