// Starts the built server on a free port, plays the console client against it, and stops the server.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";

const cwd = new URL(".", import.meta.url);
const server = spawn(process.execPath, ["server/dist/main.js"], {
  cwd,
  env: { ...process.env, PORT: "0" },
  stdio: ["ignore", "pipe", "inherit"],
});

async function serverUrl() {
  for await (const line of createInterface(server.stdout)) {
    console.log(line);
    if (line.startsWith("Listening on ")) return line.split(" ").at(-1);
  }
  throw new Error("The server stopped before it listened.");
}

try {
  const args = ["run", "--project", "client", "--disable-build-servers", "--", await serverUrl()];
  const [exitCode] = await once(spawn("dotnet", args, { cwd, stdio: "inherit" }), "exit");
  process.exitCode = exitCode ?? 1;
} catch (error) {
  console.error(
    error.code === "ENOENT" ? "The client needs the .NET SDK, and dotnet is not on the PATH." : error.message,
  );
  process.exitCode = 1;
} finally {
  server.kill();
}
