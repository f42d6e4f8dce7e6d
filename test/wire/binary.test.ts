import { stringify } from "../../src/index";
import { buffer, bytes, decimalText, numberOrText, typedArray } from "../../src/wire/decoders";

test.each([new Float32Array([0.1, -2]), new Int16Array([-1]), new Uint8ClampedArray([255]), new Float64Array()])(
  "%p comes back from stringify and from JSON.stringify",
  (array) => {
    const decoder = typedArray(array.constructor as never);
    expect(stringify(array)).toBe(JSON.stringify([...array]));
    expect(decoder.parse(stringify(array))).toEqual(array);
    expect(decoder.parse(JSON.stringify(array))).toEqual(array);
  },
);

test("the items of a BigInt64Array travel as strings", () => {
  const array = new BigInt64Array([2n ** 62n]);
  expect(typedArray(BigInt64Array).parse(stringify(array))).toEqual(array);
});

test("bytes are read as JSON.stringify writes them", () => {
  expect(buffer.parse(JSON.stringify(Buffer.from([1, 2])))).toEqual(Buffer.from([1, 2]));
  expect(bytes.parse(JSON.stringify(Uint8Array.of(1, 2)))).toEqual(Uint8Array.of(1, 2));
});

test("an item that does not fit, or a gap, is refused", () => {
  expect(() => typedArray(Int8Array).parse("[200]")).toThrow("[0]");
  expect(() => typedArray(Int8Array).parse('{"1":1}')).toThrow("an array");
  expect(() => bytes.parse('{"type":"Buffer","data":[256]}')).toThrow("255");
});

test("decimal strings", () => {
  expect([numberOrText().parse('"12.50"'), numberOrText().parse("1"), decimalText.parse('"12.50"')]).toEqual([
    12.5,
    1,
    "12.50",
  ]);
  expect(() => decimalText.parse('"1,5"')).toThrow("decimal");
  expect(() => numberOrText("int64").parse('"9007199254740993"')).toThrow("integer");
});
