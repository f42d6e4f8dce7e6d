// Runs the .jslib in its first argument for csharp/BrowserBridge.cs: a call a line, with `ws` as the browser's WebSocket.
const { readFileSync } = require("node:fs");
const { createRequire } = require("node:module");
const { createInterface } = require("node:readline");

const path = process.argv[2];
const library = {};
const heap = Buffer.from(new ArrayBuffer(8_000_000));

class WebSocket extends createRequire(path)("ws") {
  constructor(...args) {
    super(...args);
    // A browser only closes, where Node would also throw.
    this.on("error", () => {});
  }
}

Object.assign(globalThis, {
  WebSocket,
  HEAPU8: new Uint8Array(heap.buffer),
  UTF8ToString: (text) => text,
  LibraryManager: { library },
  mergeInto: Object.assign,
  addEventListener() {},
  removeEventListener() {},
});
new Function(readFileSync(path, "utf8"))();
for (const [name, value] of Object.entries(library)) if (name.startsWith("$")) globalThis[name.slice(1)] = value;

createInterface(process.stdin)
  .on("line", (line) => {
    const { name, isOut, sent } = JSON.parse(line);
    const array = sent.find((argument) => argument.bytes !== undefined);
    if (array) heap.write(array.bytes, "base64");
    const result = library[name](...sent.map((argument) => (argument === array ? 0 : argument))) ?? 0;
    const fits = isOut && result <= sent.at(-1);
    console.log(JSON.stringify({ result, bytes: fits ? heap.toString("base64", 0, result) : "" }));
  })
  .on("close", () => process.exit());
