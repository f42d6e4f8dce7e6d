import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { CATALOGUE } from "../src/model/diagnostics";

const ROOT = join(__dirname, "..");
const PAGES = [
  "README.md",
  "csharp-sample/README.md",
  ...readdirSync(join(ROOT, "docs")).map((name) => `docs/${name}`),
];
const read = (path: string) => readFileSync(join(ROOT, path), "utf8").replaceAll("\r\n", "\n");

test("docs/diagnostics.md lists the catalogue", () => {
  // A list of one prints as its item, so it can stand for a text as well.
  const placeholder = (text: string) => Object.assign([text], { toJSON: () => text });
  const placeholders = new Proxy({}, { get: (_, name) => placeholder(`‹${String(name)}›`) });
  const escaped = (text: string) => text.replace(/[\\*<_]/g, "\\$&");
  const entries = Object.values(CATALOGUE).sort((left, right) => left.code.localeCompare(right.code, "en"));
  const list = entries.map(({ code, severity, describe }) => {
    const { message, fix } = describe(placeholders as never);
    return `- **${code}** (${severity}) ${escaped(message)}\n  _Fix:_ ${escaped(fix)}\n`;
  });
  const page = read("docs/diagnostics.md").replace(/(?<=## Codes\n\n)[^]*/, () => list.join(""));
  if (process.env.UPDATE_DOCS) writeFileSync(join(ROOT, "docs/diagnostics.md"), page);
  expect(read("docs/diagnostics.md")).toBe(page);
  expect(new Set(entries.map(({ code }) => code)).size).toBe(entries.length);
});

test.each(PAGES)("the links of %s lead somewhere", (page) => {
  const anchorsOf = (path: string) =>
    [...read(path).matchAll(/^#+ (.+)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  const broken = [
    ...read(page)
      .replace(/```[^]*?```|`[^`\n]*`/g, "code")
      .matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)/g),
  ].filter(([, file, anchor]) => {
    const target = file === "" ? page : join(dirname(page), file);
    return !existsSync(join(ROOT, target)) || (anchor !== undefined && !anchorsOf(target).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});
