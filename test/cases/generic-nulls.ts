/** @ExportCSharp */
export interface Change<T> {
  before: T | null;
  after?: T | null;
}
/** @ExportCSharp */
export class Slider implements Change<number> {
  before = 0;
  change: Change<number> = { before: null, after: 2 };
}
//> Slider {} => {"before":0,"change":{"before":null,"after":2}}
//= List<Change<double>> [{"before":null},{"before":0,"after":null},{"before":1,"after":0}]
//# var read = WireJson.Deserialize<Change<double>>("{\"before\":null}"); Check(read.before == null && read.before != 0 && !read.after.IsSet && read.after != null);
//# var read = WireJson.Deserialize<Change<double>>("{\"before\":0,\"after\":null}"); Check(read.before != null && read.before == 0 && read.after == null);
//# Check(WireJson.Serialize(new Change<double>(1, after: 5)) == "{\"before\":1,\"after\":5}");
//# Check(WireJson.Serialize(new Change<double> { after = OptionalMaybe<double>.Null }) == "{\"before\":null,\"after\":null}");
//# var text = new Change<string> { before = null, after = null }; Check(text.before == null && text.after.IsSet); text.after = "a"; Check(text.after == "a");
