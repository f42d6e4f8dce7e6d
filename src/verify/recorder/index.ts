// Preloaded into every Node process of the command, as a bundle of its own. It imports nothing but Node's modules.
import { watchChildren } from "./children";
import { watchHono } from "./hono";
import { watchServers } from "./http";
import { Spool } from "./spool";
import { SETTINGS_VARIABLE, type SpoolSettings } from "./spool-format";

const settings = process.env[SETTINGS_VARIABLE];
if (settings) {
  const spool = new Spool(JSON.parse(settings) as SpoolSettings);
  try {
    watchServers(spool);
    watchChildren(spool, __filename, settings);
    watchHono(spool);
  } catch {
    // As under --frozen-intrinsics.
    spool.noteMiss();
  }
}
