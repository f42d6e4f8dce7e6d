/** @ExportCSharp */
export class Mesh2 {
  heights = new Float32Array([0.5]);
  cells?: Int16Array;
  pixels?: Uint8ClampedArray;
  ids?: BigInt64Array;
  raw?: Uint8Array;
  either?: string | Float64Array | { name: string };
  /** @csType decimal */ price?: string = "1.50";
}
//= Mesh2 {"heights":[1.5,0.1],"cells":[-1],"pixels":[255],"ids":["9007199254740993"],"either":[1],"price":"12345678901234567890.10"}
//> Mesh2 {"heights":{"0":1.5,"1":2},"cells":{},"raw":{"0":1,"1":2},"either":{"0":1},"price":1} => {"heights":[1.5,2],"cells":[],"raw":"AQI=","either":[1],"price":"1"}
//> Mesh2 {"raw":{"data":[1,2],"type":"Buffer"},"either":{"name":"n"},"price":"1e-7"} => {"heights":[0.5],"raw":"AQI=","either":{"name":"n"},"price":"0.0000001"}
//! Mesh2 {"heights":{"1":1}} => heights
//! Mesh2 {"cells":[40000]} => cells[0]
//! Mesh2 {"raw":{"type":"Blob","data":[1]}} => base64
//! Mesh2 {"raw":{"type":"Buffer","data":[256]}} => raw.data[0]
//! Mesh2 {"price":"1,5"} => decimal string
//~ Mesh2 {"heights":{"x":1},"cells":[1]} => {"heights":[],"cells":[1],"price":"1.50"} @ heights
//# var mesh = new Mesh2(); float[] before = mesh.heights; WireJson.Populate(System.Text.Encoding.UTF8.GetBytes("{\"heights\":[2]}"), mesh); Check(mesh.heights == before && before[0] == 2);
//# var many = new Mesh2 { heights = Enumerable.Range(0, 5000).Select(it => (float)it).ToArray() }; Check(WireJson.Clone(many).heights.SequenceEqual(many.heights));
