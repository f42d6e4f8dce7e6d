import { compile, describeCSharp } from "../harness/csharp";
import { exported, generateFrom, TAG } from "./project";

const lines = (count: number, line: (index: number, next: number) => string) =>
  Array.from({ length: count }, (_, index) => line(index, index + 1)).join("\n");
const nested = (depth: number, open: string, close: string) => `${open.repeat(depth)}string${close.repeat(depth)}`;
const holder = (type: string, rest = "") => `${TAG} export interface Holder { x: ${type} }\n${rest}`;

test.each([
  ["5,000 nested objects", holder(nested(5000, "{ a: ", " }"))],
  ["300 nested objects", holder(nested(300, "{ a: ", " }"))],
  ["5,000 nested arrays", holder(nested(5000, "", "[]"))],
  ["5,000 nested generics", holder(nested(5000, "Array<", ">"))],
  [
    "3,000 parents",
    holder("A0", lines(3000, (index, next) => `interface A${index} extends A${next} {}`) + "interface A3000 {}"),
  ],
  [
    "a type that doubles 40 times",
    holder("L0", lines(40, (index, next) => `type L${index} = [L${next}, L${next}];`) + "type L40 = string"),
  ],
  ["a generic that grows", holder("G<string>", "interface G<T> { v: T; next?: G<T[]> }")],
  ["a generic that grows through an inline object", holder("G<string>", "interface G<T> { v: { a: G<{ x: T }> } }")],
  ["a generic union that grows", holder("G<string>", "type G<T> = T | G<T[]>[];")],
  ["a generic list that grows", holder("G<string>", "type G<T> = G<[T, T]>[];")],
  [
    "a mapped type that grows three ways",
    holder("G<string>", "type G<T> = { [K in 'a' | 'b' | 'c']: G<[T, K]> } & { v: keyof T };"),
  ],
  [
    "a specialised generic that grows four ways",
    holder("G<string>", "interface G<T> { k: keyof T; a: G<T[]>; b: G<[T, T]>; c: G<{ x: T }>; d: G<Set<T>> }"),
  ],
])("%s is refused, with a place", (_, source) => {
  const { diagnostics, files } = generateFrom(source);
  expect(files).toEqual([]);
  expect(diagnostics.length).toBeLessThan(10);
  expect(diagnostics[0]).toMatchObject({ code: expect.stringMatching(/^EC101[56]$/), location: { file: "model.ts" } });
});

test.each([
  ["interfaces", (index: number, next: number) => `interface A${index} { next: A${next} }`],
  ["aliases", (index: number, next: number) => `type A${index} = { next: A${next} | null };`],
  ["unions", (index: number, next: number) => `type A${index} = A${next}[] | string;`],
])("a chain of 3,000 %s exports", (_, line) => {
  expect(exported(generateFrom(holder("A0", `${lines(3000, line)}\ninterface A3000 {}`)))).toHaveLength(3002);
});

describeCSharp("just below the limits", () => {
  test("90 nested objects, 90 nested lists and 150 parents compile", async () => {
    const parents = lines(150, (index, next) => `interface A${index} extends A${next} { m${index}?: 1 | 2 }`);
    const result = generateFrom(
      holder(`[${nested(90, "{ a: ", " }")}, ${nested(90, "", "[]")}, A0]`, `${parents}\ninterface A150 {}`),
    );
    expect(exported(result)).toContain("A150");
    await compile({ files: result.files });
  });
});
