/** @ExportCSharp */
export interface Row {
  _id: string;
  id: number;
}
//@ {"naming":"pascal"}
//w "_id" is named _id
//# Check(WireJson.Serialize(new Row { Id = 1, _id = "a" }) == "{\"_id\":\"a\",\"id\":1}");
