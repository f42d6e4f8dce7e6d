export default {
  roots: ["<rootDir>/test"],
  testMatch: ["**/*.test.ts"],
  testTimeout: 300_000,
  globalSetup: "<rootDir>/test/harness/global-setup.ts",
  transform: {
    "\\.ts$": [
      "ts-jest",
      {
        diagnostics: false,
        tsconfig: { module: "commonjs", target: "ES2022", isolatedModules: true, emitDeclarationOnly: false },
      },
    ],
  },
};
