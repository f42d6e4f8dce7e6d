export default {
  roots: ["<rootDir>/test"],
  testMatch: ["**/*.test.ts"],
  testTimeout: 300_000,
  globalSetup: "<rootDir>/test/harness/global-setup.ts",
  transform: { "\\.ts$": "<rootDir>/test/harness/transform.cjs" },
  // Unlike `find`, this crawler stays out of the node_modules in test/libraries.
  haste: { forceNodeFilesystemAPI: true },
  watchman: false,
};
