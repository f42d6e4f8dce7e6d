// Loaded before each measured program, which then reports its peak memory on file descriptor 3.
process.on("exit", () => process.getBuiltinModule("fs").writeSync(3, String(process.resourceUsage().maxRSS)));
