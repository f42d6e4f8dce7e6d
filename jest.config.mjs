import { availableParallelism } from "node:os";

export default {
  roots: ["<rootDir>/test"],
  testMatch: ["**/*.test.ts"],
  // Jest's default leaves a core idle, which is half of a small machine.
  maxWorkers: Math.min(availableParallelism(), 8),
  testTimeout: 300_000,
  globalSetup: "<rootDir>/test/harness/global-setup.ts",
  transform: { "\\.ts$": "<rootDir>/test/harness/transform.cjs" },
  // Unlike `find`, this crawler stays out of the node_modules in test/libraries.
  haste: { forceNodeFilesystemAPI: true },
  watchman: false,
};
