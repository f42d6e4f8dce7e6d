/** The user's NODE_OPTIONS, with the recorder before them. */
export function withRecorder(nodeOptions: string | undefined, recorder: string): string {
  const flag = `--require "${recorder.replace(/["\\]/g, "\\$&")}"`;
  if (!nodeOptions) return flag;
  return nodeOptions.includes(flag) ? nodeOptions : `${flag} ${nodeOptions}`;
}

const SHELL = /(?:^|\/)(?:ba|da|z)?sh$/;
const SETS_NODE_OPTIONS = /(?:^|&&|\|\||;)\s*(?:(?:export|env)\s+)?(?:\w+=\S*\s+)*?NODE_OPTIONS=/g;

/** A script such as `NODE_OPTIONS=--experimental-vm-modules jest` would drop the recorder. */
export function keepingRecorder(command: string[], recorder: string): string[] {
  const [program = "", flag, script, ...rest] = command;
  if (!SHELL.test(program) || flag !== "-c" || script === undefined) return command;
  // The shell joins this to the value that follows it.
  const quoted = `'${withRecorder(undefined, recorder).replaceAll("'", "'\\''")} '`;
  return [program, flag, script.replace(SETS_NODE_OPTIONS, (start) => start + quoted), ...rest];
}
