import { request } from "node:http";
import { expect, onTestFinished } from "vitest";
import { serve } from "#lib/index.js";

/** A dev server on a free loopback port, for the length of one test. */
export async function startDev(here, options) {
  const server = await serve({ root: here.root, port: 0, ...options });
  onTestFinished(() => server.close());
  const get = (path, headers) =>
    new Promise((resolve, reject) => {
      const answered = async (response) =>
        resolve({
          status: response.statusCode,
          headers: response.headers,
          text: Buffer.concat(await response.toArray()).toString(),
        });
      request({ host: "127.0.0.1", port: server.port, path, headers }, answered).on("error", reject).end();
    });
  const serves = (path, text) =>
    expect.poll(async () => (await get(path)).text, { timeout: 15_000, interval: 10 }).toContain(text);
  return { server, get, serves };
}
