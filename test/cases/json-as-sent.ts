import type { Int32, Int64 } from "../../src";

/** @ExportCSharp */
export interface Reading {
  n?: Int32;
  long?: Int64;
  x?: number;
  at?: Date;
  text?: string;
  raw?: unknown;
}
/** @ExportCSharp */
export interface Chain {
  next?: Chain;
}
/** @ExportCSharp */
export type Late = { inner: Late; type: "a" } | { inner: Late; type: "b" } | { type: "end" };
/** @ExportCSharp */
export type Vague = { inner: Vague; a: number } | { inner: Vague; b: number } | string;
//> Reading {"n":1.0,"long":1e3} => {"n":1,"long":1000}
//! Reading {"long":9007199254740993} => long
//= List<double> [0.1,-1.5e-7,1e21,1e300,5e-324,123456789.12345678,0.30000000000000004,9007199254740992,100000000000000000000]
//! Reading {"x":1e999} => x
//! Reading {"x":NaN} => x
//> Reading {"at":"2031-01-02T03:04:05"} => {"at":"2031-01-02T03:04:05.000Z"}
//> Reading {"at":"2031-01-02"} => {"at":"2031-01-02T00:00:00.000Z"}
//> Reading {"at":"2031-01-02T03:04:05.1234567-0130"} => {"at":"2031-01-02T04:34:05.123Z"}
//! Reading {"at":"2031-02-30T00:00:00Z"} => at
//= Reading {"text":"\"\\\/\b\f\n\r\t\u0000\u001f\u2028\ud83d\ude00 é </script>","raw":{"$type":"x","":[1.5,null,{}]}}
//> Reading {"n":1,"n":2} => {"n":2}
//! Reading {"n":1 => truncated
//! Reading {"text":"abc => truncated
//! Reading {"n":1}} => not valid JSON
//! Reading {"n":1} {"n":2} => not valid JSON
//! Reading <!DOCTYPE html> => HTML
//! Reading Bad Gateway => not valid JSON
//# Throws<WireException>(() => WireJson.Deserialize<Reading>(" "), "empty"); Throws<WireException>(() => WireJson.Deserialize<Reading>(new byte[0]), "empty");
//# Check(WireJson.Deserialize<Reading>("\uFEFF{\"n\":1}").n == 1 && WireJson.Deserialize<Reading>(new byte[] { 0xEF, 0xBB, 0xBF, (byte)'{', (byte)'}' }).n == null);
//# Throws<WireException>(() => WireJson.Deserialize<Reading>(new byte[] { (byte)'"', 0xE9, (byte)'"' }), "UTF-8");
//# foreach (string key in new[] { "raw", "unknown" }) Throws<WireException>(() => WireJson.Deserialize<Reading>("{\"" + key + "\":" + new string('[', 100000)), "nested too deeply");
//# Throws<WireException>(() => WireJson.Deserialize<Late>(string.Concat(Enumerable.Repeat("{\"inner\":", 100000))), "nested too deeply");
//# var chain = new Chain(); chain.next = chain; Throws<WireException>(() => WireJson.Serialize(chain), "holds itself"); Check(chain.ToString().EndsWith("..."));
//# string json = "{\"type\":\"end\"}"; for (int i = 0; i < 500; i++) json = "{\"inner\":" + json + ",\"type\":\"b\"}"; Check(WireJson.Serialize(WireJson.Deserialize<Late>(json)) == json);
//# string json = "\"\""; for (int i = 0; i < 300; i++) json = "{\"inner\":" + json + ",\"b\":1}"; Check(WireJson.Serialize(WireJson.Deserialize<Vague>(json)) == json);
//# Check(WireJson.Serialize(new Reading { at = new System.DateTime(2031, 1, 2, 9, 0, 0, System.DateTimeKind.Local) }) == "{\"at\":\"2031-01-02T00:00:00.000Z\"}");
//# Throws<WireException>(() => WireJson.Serialize(new Reading { @long = long.MaxValue }), "long");
