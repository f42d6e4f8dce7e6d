// Loaded before each measured program, which then prints what it used.
process.on("exit", () => {
  const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage();
  const usage = { seconds: (userCPUTime + systemCPUTime) / 1e6, megabytes: maxRSS / 1024 };
  process.getBuiltinModule("fs").writeSync(1, `\nusage ${JSON.stringify(usage)}\n`);
});
