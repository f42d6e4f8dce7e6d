export class Account {
  id = 0;
  password = "";
  seen = new Date(0);
  toJSON() {
    return { ...this, id: String(this.id), password: undefined, online: Boolean(this.seen) };
  }
}
type Plain<T> = { [K in keyof T as T[K] extends () => unknown ? never : K]: T[K] extends Model ? Plain<T[K]> : T[K] };
declare class Model {
  toJSON(): Plain<this>;
}
/** @ExportCSharp */
export class Room extends Model {
  host!: Guest;
}
/** @ExportCSharp */
export class Guest extends Model {
  nick!: string;
}
export interface Problem extends Error {
  code: number;
}
export class Failure extends Error {
  code = 0;
}
/** @ExportCSharp */
export interface Reply {
  account: Account;
  problem?: Problem;
  failure?: Failure;
}
//= Reply {"account":{"id":"7","seen":"2031-01-02T03:04:05.000Z","online":true}}
//= Problem {"name":"Problem","message":"m","code":1}
//= Problem {"code":1}
//# Check(WireJson.Serialize(new Room(new Guest("g"))) == "{\"host\":{\"nick\":\"g\"}}");
//# Check(typeof(Account).GetField("password") == null && typeof(Failure).GetField("message") == null);
