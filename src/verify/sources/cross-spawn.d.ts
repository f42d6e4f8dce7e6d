/** Node's spawn, which on Windows also finds scripts such as npm.cmd, and quotes their arguments for the shell. */
declare module "cross-spawn" {
  const spawn: typeof import("node:child_process").spawn;
  export default spawn;
}
