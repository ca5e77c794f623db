import { once } from "node:events";
import { createServer } from "node:http";
import { buffer } from "node:stream/consumers";

export async function listen(server) {
  await once(server.listen(0, "127.0.0.1"), "listening");
  const close = () => {
    server.closeAllConnections();
    return new Promise((done) => server.close(done));
  };
  return { url: `http://127.0.0.1:${server.address().port}`, close };
}

/** A server on loopback. `answer` takes { method, url, headers, body } and gives { status, headers, body }. */
export function serve(answer) {
  const server = createServer(async (request, response) => {
    const { method, headers } = request;
    try {
      const url = new URL(request.url, `http://${headers.host}`);
      const reply = await answer({ method, url, headers, body: await buffer(request) });
      response.writeHead(reply.status ?? 200, reply.headers).end(reply.body);
    } catch (error) {
      response.writeHead(500).end(error.stack);
    }
  });
  // A client must never find its idle connection closed under it.
  server.keepAliveTimeout = 0;
  return listen(server);
}

export const json = (value, status = 200) => ({
  status,
  headers: { "content-type": "application/json" },
  body: JSON.stringify(value),
});
