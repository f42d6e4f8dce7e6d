// Changes after which a message is still read, but as something else. Only names can show them.
import type { Literal } from "../model/types";
import type { Check } from "./checks";
import type { Contract, EnumBody, Meaning, ValueList } from "./contract";
import type { Place } from "./findings";
import { presentValueOf, type Direction } from "./scalars";
import { is, type Resolved } from "./shapes";

interface Context {
  direction: Direction;
  place: Place;
  shippedVersion: Contract["version"];
}

/** For two enums, or the tags of two unions: whether each value still means what it did. */
export function checkMeanings(check: Check, was: Resolved, now: Resolved, context: Context): void {
  if (is(was, "values") && is(now, "values")) {
    checkValues(check, was, now, context);
  } else if (is(was, "cases") && is(now, "cases") && was.tag && now.tag) {
    checkValues(check, was.tag, now.tag, context);
  }
}

/** For values that are sent by position: those of a path, a tuple or an event. */
export function checkOrder(check: Check, was: (string | undefined)[], now: (string | undefined)[], place: Place): void {
  const moved = was.filter((name, index) => name !== undefined && now[index] !== name && now.includes(name));
  if (moved.length === 0) return;
  const change = { ...place, rule: "order-changed" as const, was: `(${was.join(", ")})`, now: `(${now.join(", ")})` };
  // One name alone may have been passed on in a rename, as from `:id/:itemId` to `:playerId/:id`.
  if (moved.length > 1) check.report(change);
  else check.doubt(change);
}

function checkValues(check: Check, was: EnumBody, now: EnumBody, { direction, place, shippedVersion }: Context): void {
  if (shippedVersion === 1 && mayBeRenumbered(was, now)) check.doubt({ ...place, rule: "enum-renumbered" });
  const lost = new Set(was.values);
  const gained = new Set(now.values);
  for (const value of now.values) lost.delete(value);
  for (const value of was.values) gained.delete(value);

  for (const { before, after } of changedMembers(was, now)) {
    lost.delete(before.value);
    gained.delete(after.value);
    const change = {
      ...place,
      subject: before.name === undefined ? place.subject : `${place.subject}.${before.name}`,
      value: before.name === undefined ? JSON.stringify(before.value) : undefined,
      was: JSON.stringify(before.value),
      now: JSON.stringify(after.value),
    };
    const readToday = presentValueOf(now, before.value);
    const isDeclared = readToday === after.value;
    if (direction === "reply") {
      if (presentValueOf(was, after.value) !== before.value)
        check.report({ ...change, rule: "value-changed", isDeclared });
    } else if (isDeclared) {
      check.doubt({ ...change, rule: "former-name" });
    } else if (readToday !== undefined) {
      // A value that the server does not read at all is reported as removed.
      check.report({ ...change, rule: "value-changed" });
    }
  }

  const unknown = [...gained].filter((value) => presentValueOf(was, value) === undefined);
  if (direction === "reply" && lost.size > 0 && unknown.length > 0) {
    check.doubt({ ...place, rule: "value-changed", was: listed([...lost]), now: listed(unknown) });
  }
}

/** The members that have another value today, found by their name or by `@csFormerly`. */
function changedMembers(was: EnumBody, now: EnumBody): { before: Meaning; after: Meaning }[] {
  // A combination such as `All` changes with each new bit, and still means its bits.
  const members = (was.meanings ?? []).filter(({ value }) => !(was.flags || now.flags) || isOneBit(value));
  const byName = new Map(now.meanings?.map((meaning) => [meaning.name, meaning]));
  const described = new Set(was.meanings?.map(({ value }) => value));
  const nameless = was.values.filter((value) => !described.has(value)).map((value): Meaning => ({ value }));
  return [...members, ...nameless].flatMap((before) => {
    const namesake = before.name === undefined ? undefined : byName.get(before.name);
    const after = namesake ?? now.meanings?.find(({ formerly }) => formerly?.includes(before.value));
    return after && after.value !== before.value ? [{ before, after }] : [];
  });
}

/** A snapshot of version 1 has no names. Numbers without gaps are what TypeScript gives members by their position. */
function mayBeRenumbered(was: ValueList, now: ValueList): boolean {
  const isDeclaredEnum = now.meanings !== undefined;
  return isDeclaredEnum && was.values.length !== now.values.length && hasNoGaps(was.values) && hasNoGaps(now.values);
}

function hasNoGaps(values: Literal[]): boolean {
  const numbers = values.filter((value) => typeof value === "number").sort((left, right) => left - right);
  return numbers.length === values.length && numbers.every((value, index) => value === numbers[0]! + index);
}

function isOneBit(value: Literal): boolean {
  return typeof value === "number" && Number.isInteger(Math.log2(value));
}

function listed(values: Literal[]): string {
  return values.map((value) => JSON.stringify(value)).join(", ");
}
