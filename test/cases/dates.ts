/** @ExportCSharp */
export interface Mail {
  sent: Date;
  text: string;
  extra: unknown;
}
//= Mail {"sent":"2031-01-02T03:04:05.600Z","text":"2031-01-02T03:04:05.600+09:00","extra":{"at":"2031-01-02T03:04:05.000+02:00"}}
//> Mail {"sent":"2031-01-02T03:04:05+09:00","text":"","extra":null} => {"sent":"2031-01-01T18:04:05.000Z","text":"","extra":null}
//! Mail {"sent":"soon","text":"","extra":1} => sent
