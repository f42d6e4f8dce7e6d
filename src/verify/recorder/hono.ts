import vm from "node:vm";
import type { Spool } from "./spool";
import type { BodyHead } from "./spool-format";
import { Capture, isEventStream, watchMethod } from "./watch";

type Answer = Response | Promise<Response>;

interface App {
  fetch: (request: Request, ...rest: unknown[]) => Answer;
  request: (...args: unknown[]) => Answer;
}

const watched = new WeakSet<App>();
/** Some releases of Node cancel a body when its clone is collected, so a clone lives as long as its original. */
const clones = new WeakMap<Request | Response, Request | Response>();

/**
 * Hono's app.request() touches nothing of Node's. But its constructor hands each new app to Object.assign, and that
 * shows under every loader and in a bundle, with no change to the code that is loaded.
 */
export function watchHono(spool: Spool): void {
  const watchRealm = (realm: object): void =>
    watchMethod(spool, realm, "assign", (_realm, [target]) => {
      if (isApp(target) && !watched.has(target)) watchApp(spool, target);
    });
  watchRealm(Object);

  // A test runner gives each file an Object of its own. The server's own sandboxes are left as they are.
  const { createContext } = vm;
  vm.createContext = (...args) => {
    const context = createContext(...args);
    if (process.env.JEST_WORKER_ID ?? process.env.VITEST) {
      try {
        watchRealm(vm.runInContext("({}).constructor", context) as object);
      } catch {
        spool.noteMiss();
      }
    }
    return context;
  };
}

function isApp(target: unknown): target is App {
  if (typeof target !== "object" || target === null) return false;
  return Object.hasOwn(target, "_basePath") && Object.hasOwn(target, "fetch") && Object.hasOwn(target, "request");
}

/** `fetch` is watched only under `request`. A server calls it too, and that traffic is recorded at the socket. */
function watchApp(spool: Spool, app: App): void {
  watched.add(app);
  const { request } = app;
  app.request = (...args) => {
    const { fetch } = app;
    app.fetch = (input, ...rest) => {
      app.fetch = fetch;
      return watchCall(spool, input, () => fetch.call(app, input, ...rest));
    };
    try {
      return request.apply(app, args);
    } finally {
      app.fetch = fetch;
    }
  };
}

function watchCall(spool: Spool, request: Request, call: () => Answer): Answer {
  const sent = readCopy(request);
  const record = async (response: Response): Promise<void> => {
    const [asked, answered] = await Promise.all([sent, readCopy(response)]);
    const { method, url, headers } = request;
    const headerNames = [...headers.keys()];
    const { status } = response;
    const head = { method, url, headerNames, request: asked.head, status, reply: answered.head };
    spool.add({ kind: "http", ...head }, asked.chunks, answered.chunks);
  };
  const passOn = (response: Response): Response => {
    record(response).catch(() => spool.noteMiss());
    return response;
  };
  const answer = call();
  return answer && "then" in answer ? answer.then(passOn) : passOn(answer);
}

/** Never rejects. */
async function readCopy(message: Request | Response): Promise<{ head: BodyHead; chunks: Uint8Array[] }> {
  const head: BodyHead = {};
  const capture = new Capture();
  try {
    head.contentType = message.headers.get("content-type") ?? undefined;
    head.encoding = message.headers.get("content-encoding") ?? undefined;
    if (isEventStream(head.contentType)) return { head, chunks: [] };
    // A copy would keep a stream going after the caller has cancelled it.
    const isStream = message.headers.has("transfer-encoding");
    if (!isStream) await readInto(capture, message);
    head.skipped = capture.skipped(!isStream);
  } catch {
    head.skipped = "unreadable";
  }
  return { head, chunks: capture.chunks };
}

async function readInto(capture: Capture, message: Request | Response): Promise<void> {
  const clone = message.clone();
  clones.set(message, clone);
  const reader = clone.body?.getReader();
  if (!reader) return;
  while (!capture.isTooLarge) {
    const { done, value } = await reader.read();
    if (done) return;
    capture.add(value);
  }
  reader.cancel().catch(() => {});
}
