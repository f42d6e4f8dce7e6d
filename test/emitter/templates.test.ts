import { createSession, type GenerateOptions } from "../../src/generator";
import { isTraceCurrent } from "../../src/disk/traced-disk";
import { compileAndRun, describeCSharp } from "../harness/csharp";
import { problemsOf, project, type Files } from "../walker/project";

const MODEL = `
/**
 * @ExportCSharp
 * @message chat.send
 * @table chats
 */
export interface Chat {
  /** @column chat_text */
  text: string;
  seen: Date[];
}
/** @ExportCSharp */
export enum Tier { Gold = "gold" }`;

function generateWith(files: Files, options: Partial<GenerateOptions>) {
  const result = project({ "model.ts": MODEL, ...files }).generate({ inputs: ["model.ts"], ...options });
  return { ...result, text: (path: string) => result.files.find((file) => file.path === path)?.content };
}

const extra = (text: string, output = "Out/{{name}}.txt", each: "type" | "model" = "type", options = {}) =>
  generateWith({ "extra.hbs": text }, { extraTemplates: [{ template: "extra.hbs", output, each }], ...options });

test("an extra template sees custom tags and members, and picks its types by rendering nothing", () => {
  const table = `{{#if (hasTag "table")}}{{tagText "table"}}:{{#each members}} {{key}}={{tagText "column"}}/{{fullType}}{{/each}}{{/if}}\n`;
  const result = extra(table);
  expect(result.text("Out/Chat.txt")).toBe(
    "chats: text=chat_text/string seen=/global::System.Collections.Generic.List<global::System.DateTime>\n",
  );
  expect(result.text("Out/Tier.txt")).toBeUndefined();
});

test("helpers are the built-in ones and the user's, and one named like data leaves the built-in templates alone", () => {
  const helpers = { shout: (text: string) => text.toUpperCase(), type: () => "wrong" };
  const text = `{{#each types}}{{shout name}} {{camelCase name}} {{quote 'a"b'}} {{json kind}} {{eq kind "enum"}} {{stableHash "a"}};{{/each}}`;
  const result = extra(text, "all.txt", "model", { helpers });
  expect(result.text("all.txt")).toBe(
    'CHAT chat "a\\"b" "class" false 1678518572;TIER tier "a\\"b" "enum" true 1678518572;',
  );
  expect(result.text("Chat.cs")).toBe(generateWith({}, {}).text("Chat.cs"));
});

test("templates saved with a BOM and CRLF give the same text", () => {
  expect(extra("\ufeff{{#if name}}\r\n{{name}}\r\n{{/if}}\r\n").text("Out/Chat.txt")).toBe("Chat\n");
});

test.each([
  ["a syntax error", "a\n{{#if name}}\n{{/each}}", "EC5102 extra.hbs:2:4", "if doesn't match each"],
  ["an open mustache", "a\nb\n{{name", "EC5102 extra.hbs:3:1", "Expecting"],
  ["misspelt data", "a\n  {{nmae}}", "EC5103 extra.hbs:2:5", '"nmae" is not in the data'],
  ["an unknown helper", "{{shout name}}", "EC5103 extra.hbs:1:3", '"shout"'],
  ["an unknown partial", "{{> nowhere}}", "EC5103 extra.hbs:1:1", "nowhere"],
  ["a helper that throws", "{{fail name}}", "EC5103 extra.hbs:1:1", "out of order"],
  ["a built-in partial with the wrong data", "{{> member}}", "EC5103 extra.hbs:1:1", "is not in the data"],
])("%s is an error with its place", (_, text, problem, message) => {
  const fail = () => {
    throw new Error("out of order");
  };
  const result = extra(text, undefined, undefined, { helpers: { fail } });
  expect([problemsOf(result), result.files]).toEqual([[problem], []]);
  expect(result.diagnostics[0].message).toContain(message);
});

test.each([
  "../{{name}}.txt",
  "/{{name}}.txt",
  "C:/{{name}}.txt",
  "a/../..\\x{{name}}",
  "same.txt",
  "{{name}}.CS",
  "",
  "{{name}}/",
])("the output %j is refused", (output) => expect(problemsOf(extra("text", output))).toEqual(["EC5105 extra.hbs:1:1"]));

test("a folder or template that is missing is an error", () => {
  const extraTemplates = [{ template: "gone.hbs", output: "a", each: "model" as const }];
  expect(problemsOf(generateWith({}, { templates: "gone", extraTemplates }))).toEqual(["EC5101", "EC5101"]);
});

test("a misspelt override gets a warning, and a partial that calls itself an error", () => {
  const misspelt = generateWith({ "own/clas.hbs": "" }, { templates: "own" });
  expect([problemsOf(misspelt), misspelt.diagnostics[0].fix]).toEqual([
    ["EC5104 own/clas.hbs:1:1"],
    "Did you mean class.hbs?",
  ]);
  expect(problemsOf(generateWith({ "own/header.hbs": "{{> header}}" }, { templates: "own" }))).toEqual([
    "EC5103 own/header.hbs:1:1",
  ]);
});

test("adding an override makes the trace stale, and a session sees it", () => {
  const { root, generate } = project({ "model.ts": MODEL, "own/readme.txt": "" });
  const options = { inputs: ["model.ts"], templates: "own", session: createSession() };
  const { trace } = generate(options);
  expect(isTraceCurrent(trace)).toBe(true);
  project({ "own/header.hbs": "{{> built-in/header}}\n// Ours.\n" }, root);
  expect(isTraceCurrent(trace)).toBe(false);
  expect(generate(options).files.find(({ path }) => path === "Chat.cs")!.content).toContain("// Ours.\nnamespace Game");
});

describeCSharp("compiled", () => {
  test("an override that wraps a built-in partial, with a partial of its own, and a registry of messages", async () => {
    const files = {
      "own/member.hbs": `{{#if (hasTag "column")}}\n        {{> parts/column}}\n{{/if}}\n{{> built-in/member}}\n`,
      "own/parts/column.hbs": `[global::System.ComponentModel.Description({{quote (tagText "column")}})]\n`,
      "own/messages.hbs": `{{> header}}
        namespace {{namespace}} { public static class Messages { public static object? Read(string name, string json) => name switch {
        {{#each types}}{{#if (hasTag "message")}}{{quote (tagText "message")}} => WireJson.Deserialize<{{fullName}}>(json),{{/if}}{{/each}}
        _ => null }; } }`,
    };
    const extraTemplates = [{ template: "own/messages.hbs", output: "Messages.cs", each: "model" as const }];
    const result = generateWith(files, { templates: "own", extraTemplates });
    expect(result.diagnostics).toEqual([]);
    const program = `
      var chat = Game.Messages.Read("chat.send", "{\\"text\\":\\"hi\\",\\"seen\\":[]}");
      var column = (System.ComponentModel.DescriptionAttribute)typeof(Game.Chat).GetField("text")!.GetCustomAttributes(false)[0];
      System.Console.Write(chat + column.Description);`;
    expect(await compileAndRun(result.files, program)).toBe('Chat {"text":"hi","seen":[]}chat_text');
  });
});
