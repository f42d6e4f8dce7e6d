/** @ExportCSharp */
export class Unit {
  constructor(
    public id: string,
    public hp = 100,
  ) {}
  speed = 1;
}
/** @ExportCSharp */
export class Orc extends Unit {
  constructor(id: string) {
    super(id, 250);
    this.speed = 0.5;
  }
}
/** @ExportCSharp */
export class Chief extends Orc {
  rage = 1;
}
/** @ExportCSharp */
export class Elf extends Unit {
  constructor(id: string, hp = 60) {
    super(id, hp);
  }
}
export class Settings {
  volume = 1;
  theme = "dark";
  constructor(init?: Partial<Settings>) {
    Object.assign(this, init);
  }
}
/** @ExportCSharp */
export class Profile {
  loud = new Settings({ volume: 11 });
  plain = new Settings();
  level: number;
  title: string;
  constructor({ title = "none" }: { title?: string }, level?: number) {
    this.level = level || 1;
    this.title = title;
  }
}
//> Orc {"id":"o"} => {"id":"o","hp":250,"speed":0.5}
//> Chief {"id":"c"} => {"id":"c","hp":250,"speed":0.5,"rage":1}
//> Elf {"id":"e"} => {"id":"e","hp":60,"speed":1}
//> Unit {"id":"u"} => {"id":"u","hp":100,"speed":1}
//> Profile {} => {"loud":{"volume":11,"theme":"dark"},"plain":{"volume":1,"theme":"dark"},"level":1,"title":"none"}
//# Check(new Orc().hp == 250 && new Orc("o").speed == 0.5 && new Chief("c").hp == 250);
