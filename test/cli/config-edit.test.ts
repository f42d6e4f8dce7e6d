import fc from "fast-check";
import { parse, type ParseError } from "jsonc-parser";
import { withValue } from "../../src/cli/config/edit";

const OVERRIDE = ["overrides", "A.b", "envelope"];

test.each<[string, string, (string | number)[], string]>([
  ["an empty config", "{}", ["k"], '{\n  "k": 1\n}'],
  ["one line", '{"a":0}', OVERRIDE, '{"a":0, "overrides": { "A.b": { "envelope": 1 } }}'],
  ["a comment after the last value", '{\n  "a": 0 // why\n}\n', ["k"], '{\n  "a": 0, // why\n  "k": 1\n}\n'],
  ["a comment with a comma", '{\n  "a": 0 /* , */\n  // }\n}', ["k"], '{\n  "a": 0, /* , */\n  // }\n  "k": 1\n}'],
  ["only comments", "// top\n{\n  // none\n}\n// end", ["k"], '// top\n{\n  // none\n  "k": 1\n}\n// end'],
  ["trailing commas", '{\n  "a": 0,\n}', ["k"], '{\n  "a": 0,\n  "k": 1,\n}'],
  [
    "tabs and CRLF",
    '{\r\n\t"a": 0\r\n}\r\n',
    OVERRIDE,
    '{\r\n\t"a": 0,\r\n\t"overrides": {\r\n\t\t"A.b": { "envelope": 1 }\r\n\t}\r\n}\r\n',
  ],
  [
    "an empty object",
    '{\n    "overrides": {},\n    "a": 0\n}',
    OVERRIDE,
    '{\n    "overrides": {\n        "A.b": { "envelope": 1 }\n    },\n    "a": 0\n}',
  ],
  [
    "an override that is there",
    '{\n  "overrides": {\n    "A.b": { "csName": "B" }\n  }\n}',
    OVERRIDE,
    '{\n  "overrides": {\n    "A.b": { "csName": "B", "envelope": 1 }\n  }\n}',
  ],
  [
    "a target",
    '{ "targets": [{ "a": 0 }, { "a": 0 }] }',
    ["targets", 1, "k"],
    '{ "targets": [{ "a": 0 }, { "a": 0, "k": 1 }] }',
  ],
  ["a key that is no plain word", '{"a":0}', ['"\n'], '{"a":0, "\\"\\n": 1}'],
])("adds to %s", (_, text, path, expected) => {
  expect(withValue(text, path, 1)).toBe(expected);
});

test("in any layout, it adds the value and keeps every character", () => {
  const gap = fc.array(fc.constantFrom(" ", "\n", "\r\n", "\t", "/* }, */", '// "x": {\n'), { maxLength: 3 });
  const shapes = [
    "{ }",
    '{ "a" : 0 }',
    '{ "a" : 0 , }',
    '{ "overrides" : { } }',
    '{ "overrides" : { "A.b" : { "a" : 0 , } } , }',
  ];
  const property = fc.property(fc.constantFrom(...shapes), fc.infiniteStream(gap), (shape, gaps) => {
    const text = shape.replace(/ /g, () => gaps.next().value.join(""));
    const edited = withValue(text, OVERRIDE, 1);
    const errors: ParseError[] = [];
    const before = parse(text);
    const overrides = { "A.b": { ...before.overrides?.["A.b"], envelope: 1 } };
    expect([parse(edited, errors, { allowTrailingComma: true }), errors]).toEqual([{ ...before, overrides }, []]);
    let position = 0;
    for (const letter of text.replace(/[ \t]/g, ""))
      expect((position = edited.indexOf(letter, position) + 1)).toBeGreaterThan(0);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
