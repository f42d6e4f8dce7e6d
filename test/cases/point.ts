/** @ExportCSharp */
export class Point {
  constructor(
    public x: number,
    public y: number,
  ) {}
  static origin = new Point(0, 0);
  private cached = 0;
  get length(): number {
    return this.cached || Math.hypot(this.x, this.y);
  }
  toVector(): number[] {
    return [this.x, this.y];
  }
}
//= Point {"x":1.5,"y":-2}
//> Point {"y":2,"later":{"a":[1]},"x":1} => {"x":1,"y":2}
//! Point {"x":1} => y
//! Point {"x":"1","y":2} => x
//# Check(WireJson.Serialize(new Point(1, 0.5)) == "{\"x\":1,\"y\":0.5}");
//# Check(typeof(Point).IsDefined(typeof(System.SerializableAttribute), false) && typeof(Point).GetField("x").FieldType == typeof(double));
//# Check(Newtonsoft.Json.JsonConvert.DeserializeObject<Point>("{\"x\":3,\"y\":4}").y == 4);
