import { stringify } from "../../src/index";
import { buffer, bytes, decimalText, numberOrText, typedArray } from "../../src/wire/decoders";

const parse = (decoder: (value: unknown) => unknown, text: string) => decoder(JSON.parse(text));

test.each([new Float32Array([0.1, -2]), new Int16Array([-1]), new Uint8ClampedArray([255]), new Float64Array()])(
  "%p comes back from stringify and from JSON.stringify",
  (array) => {
    const decoder = typedArray(array.constructor as never);
    expect(stringify(array)).toBe(JSON.stringify([...array]));
    expect(parse(decoder, stringify(array))).toEqual(array);
    expect(parse(decoder, JSON.stringify(array))).toEqual(array);
  },
);

test("the items of a BigInt64Array travel as strings", () => {
  const array = new BigInt64Array([2n ** 62n]);
  expect(parse(typedArray(BigInt64Array), stringify(array))).toEqual(array);
});

test("bytes are read as JSON.stringify writes them", () => {
  expect(parse(buffer, JSON.stringify(Buffer.from([1, 2])))).toEqual(Buffer.from([1, 2]));
  expect(parse(bytes, JSON.stringify(Uint8Array.of(1, 2)))).toEqual(Uint8Array.of(1, 2));
});

test("an item that does not fit, or a gap, is refused", () => {
  expect(() => parse(typedArray(Int8Array), "[200]")).toThrow("[0]");
  expect(() => parse(typedArray(Int8Array), '{"1":1}')).toThrow("an array");
  expect(() => parse(bytes, '{"type":"Buffer","data":[256]}')).toThrow("255");
});

test("decimal strings", () => {
  expect([parse(numberOrText(), '"12.50"'), parse(numberOrText(), "1"), parse(decimalText, '"12.50"')]).toEqual([
    12.5,
    1,
    "12.50",
  ]);
  expect(() => parse(decimalText, '"1,5"')).toThrow("decimal");
  expect(() => parse(numberOrText("int64"), '"9007199254740993"')).toThrow("integer");
});
