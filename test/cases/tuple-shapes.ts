/** @ExportCSharp */
export interface Shapes {
  none: [];
  one: [string];
  rest: [string, ...number[]];
  middle: [string, ...number[], boolean];
  gaps: [number, (string | null)?, unknown?];
  labels: [Item2: number, Rest: number, event: string];
  long: [
    number,
    number,
    number,
    number,
    number,
    number,
    number,
    number,
    number,
    number,
    number,
    number,
    number,
    number,
    number,
    string?,
  ];
  nested: [[number, number], string[]][];
}
/** @ExportCSharp */
export type Pair = [name: string, score: number];
//w EC2008
//= Shapes {"none":[],"one":["a"],"rest":["a"],"middle":["a",true],"gaps":[1],"labels":[1,2,"e"],"long":[1,2,3,4,5,6,7,8,9,10,11,12,13,14,15],"nested":[]}
//= Shapes {"none":[],"one":["a"],"rest":["a",1,2],"middle":["a",1,2,false],"gaps":[1,null,null],"labels":[1,2,"e"],"long":[1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,"s"],"nested":[[[1,2],["x"]]]}
//= List<(string, double)> [["a",1]]
//# var shapes = new Shapes(); Check(shapes.labels.@event == "" && shapes.rest.Item2.Count == 0 && WireJson.Serialize(shapes).Contains("\"one\":[\"\"]"));
