import { isJsonObject, isTelling, kindOf } from "./reading/json";

/**
 * Whether two values may well have one type, as far as `levels` of keys go. Null and empty values fit any, and one of
 * two objects may lack a few keys.
 */
export function areAlike(left: unknown, right: unknown, levels = Infinity): boolean {
  if (left === null || right === null) return true;
  if (kindOf(left) !== kindOf(right)) return false;
  if (levels === 0 || !isTelling(left) || !isTelling(right)) return true;
  if (Array.isArray(left) && Array.isArray(right)) return areAlike(left.find(isTelling), right.find(isTelling), levels);
  if (!isJsonObject(left) || !isJsonObject(right)) return true;
  const sizes = [Object.keys(left).length, Object.keys(right).length];
  const shared = Object.keys(left).filter((key) => Object.hasOwn(right, key));
  if (shared.length < Math.min(...sizes) || shared.length * 2 < Math.max(...sizes)) return false;
  return shared.every((key) => areAlike(left[key], right[key], levels - 1));
}
