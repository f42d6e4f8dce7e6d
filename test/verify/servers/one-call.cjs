// Calls itself once, with a path that shows its argument and its title.
const server = require("node:http").createServer((_request, response) => response.end());
server.listen(0, "127.0.0.1", () => {
  const path = `/${process.argv[2]}/${process.title === "mine" ? "mine" : "plain"}`;
  require("node:http").get({ host: "127.0.0.1", port: server.address().port, path }, () => process.exit());
});
