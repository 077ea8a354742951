import { readFileSync } from "node:fs";
import type { IncomingMessage, ServerResponse } from "node:http";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { require } from "../content/lazy.js";
import { entryAt } from "../content/stamp.js";
import { decodePath } from "../site/urls.js";
import { CLIENT_PATH, inject } from "./inject.js";
import { sendFile } from "./static-files.js";

/** What is being served just now. */
export interface Served {
  /** `undefined` until a build has got far enough to have one. */
  readonly folder: string | undefined;
  readonly basePath: string;
  readonly version: string;
  readonly isBroken: boolean;
}

const CLIENT_FILES = ["client.js", "overlay.js", "patch.js"];

const notice = (title: string): Buffer =>
  Buffer.from(
    `<!doctype html><html lang="en"><head><meta charset="utf-8"><title>${title}</title></head><body><h1>${title}</h1></body></html>`,
  );

export function send(
  response: ServerResponse,
  status: number,
  type: string,
  body: string | Buffer,
  headers = {},
): void {
  response.writeHead(status, {
    "Content-Type": `${type}; charset=utf-8`,
    "Content-Length": Buffer.byteLength(body),
    "Cache-Control": "no-store",
    ...headers,
  });
  response.end(body);
}

function sendClient(name: string, response: ServerResponse): void {
  const own = CLIENT_FILES.includes(name) ? fileURLToPath(new URL(`browser/${name}`, import.meta.url)) : undefined;
  const path = name === "idiomorph.js" ? require.resolve("idiomorph/dist/idiomorph.esm.js") : own;
  if (!path) return send(response, 404, "text/plain", "Not found\n");
  send(
    response,
    200,
    "text/javascript",
    readFileSync(path, "utf8").replace('from "idiomorph"', 'from "./idiomorph.js"'),
  );
}

/** Answers one request, from the output folder and nowhere else. */
export function answer(
  request: IncomingMessage,
  response: ServerResponse,
  { folder, basePath, version, isBroken }: Served,
): void {
  const [, address = "", query = ""] = /^([^?]*)(.*)$/s.exec(request.url ?? "") ?? [];
  const redirect = (to: string): void =>
    send(response, 302, "text/plain", "Found\n", { Location: to.replace(/^\/+/, "/") + query });
  if (request.method !== "GET" && request.method !== "HEAD")
    return send(response, 405, "text/plain", "Method not allowed\n", { Allow: "GET, HEAD" });
  if (address.startsWith(CLIENT_PATH)) return sendClient(address.slice(CLIENT_PATH.length), response);

  const decoded = decodePath(address);
  if (!address.startsWith("/") || /[\0\\]|(?:^|\/)\.\.(?:\/|$)/.test(decoded) || decoded.length > 1000)
    return send(response, 400, "text/plain", "Bad address\n");
  const base = decodePath(basePath);
  if (base !== "" && (decoded === "/" || decoded === base)) return redirect(`${basePath}/`);

  const asked = decoded.startsWith(`${base}/`) ? decoded.slice(base.length + 1) : undefined;
  const find = (path: string) =>
    folder === undefined || path.split("/").some((name) => Buffer.byteLength(name) > 255)
      ? undefined
      : entryAt(join(folder, path));
  const written = asked === undefined ? "" : asked === "" || asked.endsWith("/") ? `${asked}index.html` : asked;
  const path = find(written) ? written : written.normalize("NFC");
  const entry = asked === undefined ? undefined : find(path);
  if (entry?.isDirectory() && find(`${path}/index.html`)) return redirect(`${address}/`);

  if (folder !== undefined && entry?.isFile()) {
    if (!/\.html?$/i.test(path)) return sendFile(folder, path, entry.size, request, response);
    return send(response, 200, "text/html", inject(readFileSync(join(folder, path)), version, [path]));
  }
  const page =
    folder !== undefined && find("404.html")?.isFile()
      ? readFileSync(join(folder, "404.html"))
      : notice(isBroken ? "The site has errors" : "Not found");
  send(response, 404, "text/html", inject(page, version, [path, `${path}/index.html`, "404.html"]));
}
