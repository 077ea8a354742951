import { readFileSync, statSync } from "node:fs";
import type { IncomingMessage, ServerResponse } from "node:http";
import { basename, dirname, join } from "node:path";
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
  /** The latest pages as they were sent, by digest. A tab asks for its own, to tell it from what its scripts make. */
  readonly sent: Map<string, Buffer>;
  /** Where the file is that a task makes for a path, such as a picture. It is made now if need be. */
  taskFile(path: string): Promise<string | undefined>;
}

const CLIENT_FILES = ["align.js", "client.js", "overlay.js", "patch.js", "swap.js"];
const PAGES_KEPT = 32;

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

function sendOwn(name: string, response: ServerResponse, { sent }: Served): void {
  if (CLIENT_FILES.includes(name))
    return send(response, 200, "text/javascript", readFileSync(new URL(`browser/${name}`, import.meta.url)));
  const page = sent.get(name);
  send(response, page ? 200 : 404, "text/plain", page ?? "Not found\n");
}

/** `paths` are those whose change concerns a tab that shows it. */
function sendPage(response: ServerResponse, status: number, bytes: Buffer, paths: string[], served: Served): void {
  const { version, basePath, sent } = served;
  const { page, digest } = inject(bytes, { version, basePath, paths, isMissing: status === 404 });
  sent.delete(digest);
  sent.set(digest, page);
  for (const oldest of [...sent.keys()].slice(0, -PAGES_KEPT)) sent.delete(oldest);
  send(response, status, "text/html", page);
}

/** Answers one request, from the site's output and nowhere else. */
export async function answer(request: IncomingMessage, response: ServerResponse, served: Served): Promise<void> {
  const { folder, basePath, isBroken } = served;
  const [, address = "", query = ""] = /^([^?]*)(.*)$/s.exec(request.url ?? "") ?? [];
  const redirect = (to: string): void =>
    send(response, 302, "text/plain", "Found\n", { Location: to.replace(/^\/+/, "/") + query });
  if (request.method !== "GET" && request.method !== "HEAD")
    return send(response, 405, "text/plain", "Method not allowed\n", { Allow: "GET, HEAD" });
  if (address.startsWith(CLIENT_PATH)) return sendOwn(address.slice(CLIENT_PATH.length), response, served);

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
  // Hosts serve b.html at /b, even beside a folder b/.
  const spellings = [...new Set([written, written.normalize("NFC")])];
  const paths = asked === undefined ? [] : spellings.flatMap((path) => [path, `${path}.html`, `${path}/index.html`]);
  for (const path of paths) {
    const entry = find(path);
    if (folder === undefined || !entry?.isFile()) continue;
    if (spellings.some((one) => path === `${one}/index.html`)) return redirect(`${address}/`);
    if (!/\.html?$/i.test(path)) return sendFile(folder, path, entry.size, request, response);
    return sendPage(response, 200, readFileSync(join(folder, path)), [path], served);
  }
  const made = asked && (await served.taskFile(asked));
  if (made) return sendFile(dirname(made), basename(made), statSync(made).size, request, response);
  // Each language has a 404 page in its folder.
  const notFoundPaths = [`${/^[^/]*\//.exec(asked ?? "")?.[0] ?? ""}404.html`, "404.html"];
  const notFound = notFoundPaths.find((path) => find(path)?.isFile());
  const page =
    folder !== undefined && notFound
      ? readFileSync(join(folder, notFound))
      : notice(isBroken ? "The site has errors" : "Not found");
  sendPage(response, 404, page, [...paths, ...notFoundPaths], served);
}
