import { generateFrom } from "../walker/project";

const ROUTE = "/** @ExportCSharp @route /a */ export interface ShopApi { /** @get */ list(): string[] }";
const CHANNEL = "/** @ExportCSharp @websocket /a */ export interface FeedChannel { toClient: Uint8Array }";

function socketFilesOf(source: string) {
  const { files, diagnostics } = generateFrom(source);
  expect(diagnostics).toEqual([]);
  return files.filter(({ path, content }) => /socket|\.jslib/i.test(path + content)).map(({ path }) => path);
}

test.each([
  ["types", "/** @ExportCSharp */ export interface Save { key: Uint8Array }"],
  ["routes", ROUTE],
])("a project with only %s gets no socket code", (_, source) => {
  expect(socketFilesOf(source)).toEqual([]);
});

test("a channel gives a client, an interface, a stub and a .jslib", () => {
  const wanted = ["FeedSocket.cs", "IFeedSocket.cs", "FeedSocketStub.cs", expect.stringMatching(/\.jslib$/)];
  expect(socketFilesOf(CHANNEL)).toEqual(expect.arrayContaining(wanted));
});
