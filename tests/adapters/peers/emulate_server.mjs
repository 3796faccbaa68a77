// Runs one service of the npm package `emulate`: node emulate_server.mjs PACKAGE_FOLDER OPTIONS_JSON
import { readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";

const [folder, json] = process.argv.slice(2);
const { service, port, seed, eventsUrl, innerPort } = JSON.parse(json);
const dist = `${folder}/dist`;
const { createEmulator } = await import(`${dist}/api.js`);

if (service !== "slack") {
  await createEmulator({ service, port, seed, baseUrl: `http://127.0.0.1:${port}` });
} else {
  // The package has no setting for an event subscription, so one is added as its Slack routes are registered.
  const file = readdirSync(dist).find((name) => name.endsWith(".js") && readFileSync(`${dist}/${name}`, "utf8").includes("var slackPlugin"));
  const { slackPlugin } = await import(`${dist}/${file}`);
  const registerRoutes = slackPlugin.register;
  slackPlugin.register = (app, store, webhooks, ...others) => {
    webhooks.register({ owner: "slack", url: eventsUrl, events: ["*"], active: true });
    return registerRoutes(app, store, webhooks, ...others);
  };
  const inner = `http://127.0.0.1:${innerPort}`;
  await createEmulator({ service, port: innerPort, seed, baseUrl: inner });

  // Slack takes arguments in the query too, and its Python client sends some that way; the emulator reads only bodies.
  const forward = async (request, response) => {
    const url = new URL(request.url, inner);
    const sent = Buffer.concat(await request.toArray());
    const answer = await fetch(inner + url.pathname, {
      method: "POST",
      body: sent.length ? sent : url.searchParams,
      headers: {
        authorization: request.headers.authorization,
        ...(sent.length && { "content-type": request.headers["content-type"] }),
      },
    });
    response.writeHead(answer.status, { "content-type": "application/json" });
    response.end(await answer.text());
  };
  createServer(forward).listen(port, "127.0.0.1");
}
