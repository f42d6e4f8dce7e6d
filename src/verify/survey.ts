import type { Judge } from "./judge";
import type { Traffic } from "./traffic";

const MOST_ORIGINS = 1_000;

interface Origin {
  host: string;
  /** The path of the base URL. */
  base: string;
  /** The routes and channels of the model that were called there. */
  known: Set<object>;
  dataCount: number;
}

/** A browser's HAR file has the calls to every host, and a proxy may have put the server below a path. This finds ours. */
export class Survey {
  private readonly origins = new Map<string, Origin>();
  private chosen?: Origin[];

  constructor(private readonly judge: Judge) {}

  add(traffic: Traffic): void {
    if (traffic.kind === "notice" || traffic.host === undefined) return;
    if (traffic.kind === "socket") {
      const origin = this.originOf(traffic.host, "");
      for (const channel of this.judge.channels.match(traffic)) origin?.known.add(channel);
      if (origin) origin.dataCount++;
      return;
    }
    const { method, path, reply, status } = traffic;
    if (status >= 400 || (reply.kind !== "json" && method === "GET")) return;
    const base = this.judge.routesOf(traffic) ? "" : (this.judge.routes.prefixOf(method, path) ?? "");
    const origin = this.originOf(traffic.host, base);
    for (const route of this.judge.routesOf({ ...traffic, path: path.slice(base.length) }) ?? [])
      origin?.known.add(route);
    if (origin && reply.kind === "json") origin.dataCount++;
  }

  /** The traffic as the server had it, or undefined for another host's. */
  own(traffic: Traffic): Traffic | undefined {
    if (traffic.kind === "notice" || traffic.host === undefined) return traffic;
    const origin = this.origin(traffic.host);
    if (traffic.kind === "socket") return origin || this.judge.channels.match(traffic).length > 0 ? traffic : undefined;
    if (!origin || !`${traffic.path}/`.startsWith(`${origin.base}/`)) return undefined;
    return { ...traffic, path: traffic.path.slice(origin.base.length) || "/" };
  }

  notices(): string[] {
    const hosts = new Set([...this.origins.values()].map(({ host }) => host));
    const ours = [...hosts].flatMap((host) => this.origin(host) ?? []);
    if (ours.length === hosts.size && ours.every(({ base }) => base === "")) return [];
    return [
      `Taken for the game's base URL: ${ours.map(({ host, base }) => host + base).join(", ")}. The rest was passed over.`,
    ];
  }

  private origin(host: string): Origin | undefined {
    return (this.chosen ??= this.choose()).find((it) => it.host === host);
  }

  /** Those that answer a fair share of the known routes, or else the one that sends the most data. */
  private choose(): Origin[] {
    const ranked = [...this.origins.values()].sort(
      (left, right) => right.known.size - left.known.size || right.dataCount - left.dataCount,
    );
    const most = ranked[0]?.known.size ?? 0;
    return most === 0 ? ranked.slice(0, 1) : ranked.filter(({ known }) => known.size * 2 >= most);
  }

  private originOf(host: string, base: string): Origin | undefined {
    const key = host + base;
    if (!this.origins.has(key) && this.origins.size < MOST_ORIGINS)
      this.origins.set(key, { host, base, known: new Set(), dataCount: 0 });
    return this.origins.get(key);
  }
}
