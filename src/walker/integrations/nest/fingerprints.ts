import type { Scope } from "../../flow/scope";
import type { Value } from "../../flow/values";
import type { Code } from "../../source/code";

const MAX_DEPTH = 5;
const MAX_PARTS = 20;

/** Equal for values that lead any code the same way. Undefined when they are too large or too odd to say. */
export function fingerprintOf(code: Code, values: readonly Value[], depth = 0): string | undefined {
  if (depth > MAX_DEPTH || values.length > MAX_PARTS) return undefined;
  const prints = values.map((value) => {
    const [label, parts] = describe(code, value);
    const inner = label === undefined ? undefined : fingerprintOf(code, parts, depth + 1);
    return inner === undefined ? undefined : `${value.kind}${value.mayChange ? "?" : ""} ${label}(${inner})`;
  });
  return prints.includes(undefined) ? undefined : prints.join();
}

function describe({ memo }: Code, value: Value): [label: string | undefined, parts: readonly Value[]] {
  switch (value.kind) {
    case "constant":
      return [JSON.stringify([typeof value.value, value.value, value.isFallback]), []];
    case "unknown":
      // Its type may still say which class it is.
      return [value.source ? String(memo.idOf(value.source.node)) : "", []];
    case "tracked":
      return [String(memo.idOf(value.subject)), []];
    case "class":
    case "function":
      return [String(memo.idOf(value.node)), argumentsAround(value.scope)];
    case "list":
      return ["", value.items.value];
    case "either":
      return ["", value.options];
    case "object": {
      const members = [...value.members.values()].map((cell) => cell.value);
      return [
        JSON.stringify([...value.members.keys()]),
        [...members, ...value.others, ...(value.class ? [value.class] : [])],
      ];
    }
    default:
      return [undefined, []];
  }
}

/** What the functions were given that a class or a closure was made in. */
function argumentsAround({ frame, parent }: Scope): Value[] {
  const own = frame && frame !== parent?.frame ? frame.args : [];
  return [...own, ...(parent ? argumentsAround(parent) : [])];
}
