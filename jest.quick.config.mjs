import whole from "./jest.config.mjs";

// The cases read this, and so does the harness, which then leaves out Mono, Native AOT and the old compiler.
process.env.QUICK_TESTS = "true";

/** Every stage once, in tests that start few processes. */
export default {
  ...whole,
  testMatch: [
    "cases",
    "docs",
    "cli/config-edit",
    "compat/verdicts",
    "emitter/templates",
    "mapper/{doc-comments,memory}",
    "output/ownership",
    "rest/{contracts,nest,nest-flow}",
    "walker/{diagnostics,flow,inputs,stable-names}",
    "wire/stringify",
  ].map((name) => `<rootDir>/test/${name}.test.ts`),
};
