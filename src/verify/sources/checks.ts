/** Whether a value from a file has the shape that its reader counts on. */
export type Check = (value: unknown) => boolean;

export const isText: Check = (value) => typeof value === "string";
export const isNumber: Check = (value) => typeof value === "number";

export function among(...values: unknown[]): Check {
  return (value) => values.includes(value);
}

export function optional(check: Check): Check {
  return (value) => value === undefined || check(value);
}

export function listOf(check: Check): Check {
  return (value) => Array.isArray(value) && value.every(check);
}

export function objectOf(members: Record<string, Check>): Check {
  const checks = Object.entries(members);
  return (value) => {
    if (typeof value !== "object" || value === null) return false;
    return checks.every(([key, check]) => check((value as Record<string, unknown>)[key]));
  };
}

/** The members that go with each `kind`. */
export function kinds(cases: Record<string, Record<string, Check>>): Check {
  const checks = Object.entries(cases).map(([kind, members]) => objectOf({ kind: among(kind), ...members }));
  return (value) => checks.some((check) => check(value));
}
