// Writes the output in a JSON file, and fails at the given change to the disk: node failing-writer FILE kill|full STEP
import fs from "node:fs";
import { OutputWriter } from "../../src/output/writer";

const [file, failure, step] = process.argv.slice(2);
const output = JSON.parse(fs.readFileSync(file, "utf8"));
const needingSpace = ["writeFileSync", "mkdirSync", "renameSync"];
let remaining = Number(step);

for (const name of failure === "full" ? needingSpace : [...needingSpace, "rmSync", "rmdirSync"]) {
  const original = fs[name];
  fs[name] = (path, second) => {
    if (remaining-- > 0) return original(path, second);
    if (name === "writeFileSync") original(path, second.slice(0, second.length / 2));
    if (failure === "kill") process.kill(process.pid, "SIGKILL");
    throw Object.assign(new Error("ENOSPC: no space left on device"), { code: "ENOSPC", syscall: name });
  };
}
console.log(
  new OutputWriter()
    .write(output)
    .diagnostics.map(({ code }) => code)
    .join(),
);
