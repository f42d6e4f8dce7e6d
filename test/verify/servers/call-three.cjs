const assert = require("node:assert");
const { once } = require("node:events");
const { createServer } = require("node:http");

/** Calls a server over a socket, Fastify by inject() and Hono by request(). The caller loads them, in its own way. */
module.exports = async (runner, Fastify, Hono) => {
  const server = createServer((_request, response) => response.end("1"));
  await once(server.listen(0, "127.0.0.1"), "listening");
  await fetch(`http://127.0.0.1:${server.address().port}/${runner}/socket`, { headers: { connection: "close" } });
  server.close();

  const fastify = Fastify().post("/*", async ({ body }) => ({ got: body }));
  const injected = await fastify.inject({ method: "POST", url: `/${runner}/fastify`, payload: [1] });
  assert.equal(injected.body, '{"got":[1]}');

  const hono = new Hono().post("/*", async (context) => context.json({ got: await context.req.json() }));
  const headers = { "content-type": "application/json" };
  const requested = await hono.request(`/${runner}/hono`, { method: "POST", headers, body: "[1]" });
  assert.equal(await requested.text(), '{"got":[1]}');
};
