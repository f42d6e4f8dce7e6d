import { Random } from "./random";

/* Small random servers, as what they do on the wire. server-source.ts writes one down, in any of many ways. */

export interface RouteSpec {
  /** Of its handler. Warnings about a controller name this. */
  name: string;
  verb: "get" | "post" | "put" | "delete";
  path: string;
  query: string[];
  header?: string;
  hasBody: boolean;
  /** The query key that it refuses to go without, with a 404 and a body of another shape. */
  needs?: string;
  /** The TypeScript of its reply. `seen` is a text of all that it has read. */
  reply: string;
}

export const SERVER_TYPES = `
export interface Hero { id: string; level: number; tags: string[] }
export interface Sheet { seen: string; hero: Hero; rank?: number }
export interface Order { item: string; count: number }
export const hero: Hero = { id: "h1", level: 7, tags: ["brave"] };
export const sheetOf = (seen: string): Sheet => ({ seen, hero });`;

const REPLIES = [
  "sheetOf(seen)",
  "[sheetOf(seen)]",
  "{ seen, hero }",
  "{ seen, gold: 5, party: [hero] }",
  "{ page: { seen, size: 1 }, open: Date.now() > 0 }",
];
const NOUNS = ["guilds", "quests", "chests", "duels", "ranks", "mails"];
const KEYS = ["page", "sort", "lang", "season", "near"];

export function randomServer(seed: number): RouteSpec[] {
  const random = new Random(seed);
  return random.some(NOUNS, 3, 4).map((noun, index) => {
    // The first route has one of everything, so that each rewrite has something to change.
    const has = (probability: number) => index === 0 || random.chance(probability);
    const verb = random.pick(index === 0 ? (["post", "put"] as const) : (["get", "get", "post", "delete"] as const));
    const query = random.some(KEYS, index === 0 ? 2 : 0, 3);
    return {
      name: `${verb}_${noun}`,
      verb,
      path: has(0.5) ? `/${noun}/:id` : `/${noun}`,
      query,
      header: has(0.3) ? "x-build" : undefined,
      hasBody: verb === "post" || verb === "put",
      needs: has(0.5) ? query[0] : undefined,
      reply: random.pick(REPLIES),
    };
  });
}

/** Routes that stand beside those under test, and only use up whatever the reader has a limit on. */
export function moreRoutes(count: number): RouteSpec[] {
  return Array.from({ length: count }, (_, index) => ({
    name: `get_more${index}`,
    verb: "get",
    path: `/more${index}x`,
    query: [],
    hasBody: false,
    reply: "sheetOf(seen)",
  }));
}
