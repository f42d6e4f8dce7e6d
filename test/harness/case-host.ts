import { spawn, type ChildProcess } from "node:child_process";
import { join } from "node:path";

type Question = { folder: string; serve: "plain" | "nest" } | { folder: string; stringify: string };

/** One Node process, outside jest's sandbox, that runs the TypeScript of the cases. Ask one thing at a time. */
export class CaseHost {
  private child?: ChildProcess;

  /** Gives the URL of a new server, or the JSON of an export. */
  ask(question: Question): Promise<string> {
    const stdio = ["pipe", "inherit", "inherit", "ipc"] as const;
    const child = (this.child ??= spawn(process.execPath, [join(__dirname, "case-process.cjs")], {
      stdio: [...stdio],
    }));
    return new Promise((resolve, reject) => {
      const onExit = () => {
        this.child = undefined;
        reject(new Error(`Node ended while it ran ${question.folder}.`));
      };
      child.once("exit", onExit).once("message", ({ text, failure }: { text: string; failure?: string }) => {
        child.off("exit", onExit);
        if (failure) reject(new Error(failure));
        else resolve(text);
      });
      child.stdin!.write(`${JSON.stringify(question)}\n`);
    });
  }

  stop() {
    this.child?.kill();
    this.child = undefined;
  }
}
