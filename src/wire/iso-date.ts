const ISO_DATE =
  /^(\d{4}-\d\d-\d\d)(?:[Tt ](\d\d:\d\d)(?::(\d\d)(?:[.,](\d+))?)?(?:[Zz]|([+-])([01]\d|2[0-3])(?::?([0-5]\d))?)?)?$/;

/** Unlike `new Date(text)`: a time without an offset is UTC, and nothing but ISO 8601 is understood. */
export function parseIsoDate(text: string): Date | undefined {
  const match = ISO_DATE.exec(text);
  if (!match) return undefined;
  const [, day, time = "00:00", seconds = "00", fraction = "", sign, offsetHours = 0, offsetMinutes = 0] = match;
  const utc = `${day}T${time}:${seconds}.${fraction.slice(0, 3).padEnd(3, "0")}Z`;
  const date = new Date(utc);
  // Engines roll 30 February over into March.
  if (date.toJSON() !== utc) return undefined;
  const offset = (Number(offsetHours) * 60 + Number(offsetMinutes)) * 60_000;
  date.setTime(date.getTime() + (sign === "-" ? offset : -offset));
  const year = date.getUTCFullYear();
  return year >= 1 && year <= 9999 ? date : undefined;
}
