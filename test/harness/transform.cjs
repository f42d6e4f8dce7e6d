// Jest's TypeScript transform. It only removes the types, which esbuild does without loading a compiler.
const { transformSync } = require("esbuild");

exports.process = (source, sourcefile) =>
  transformSync(source, {
    sourcefile,
    loader: "ts",
    format: "cjs",
    target: "es2022",
    sourcemap: "inline",
    // Jest's sandbox has require(), and no import().
    supported: { "dynamic-import": false },
  });
