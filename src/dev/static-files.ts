// sirv, guarded where it would crash or answer wrongly.
import type { IncomingMessage, OutgoingHttpHeaders, ServerResponse } from "node:http";
import type { Readable } from "node:stream";
import sirv from "sirv";

const ARCHIVES: Readonly<Record<string, string>> = { gzip: "application/gzip", br: "application/octet-stream" };

/** A range in the one form that sirv reads rightly. For any other the whole file is sent, as HTTP allows. */
function plainRange(header: string | undefined, size: number): string | undefined {
  const [, first, last] = /^bytes=(\d*)-(\d*)$/.exec(header?.trim() ?? "") ?? [];
  if (!first && !last) return undefined;
  const start = first ? Number(first) : Math.max(0, size - Number(last));
  const end = first && last ? Number(last) : size - 1;
  if (start >= size && (!first || !last || start <= end)) return `bytes=${size}-`;
  return start <= end && Math.min(end, size - 1) > 0 ? `bytes=${start}-${Math.min(end, size - 1)}` : undefined;
}

function mend({ "Content-Encoding": encoding, ...headers }: OutgoingHttpHeaders): OutgoingHttpHeaders {
  // sirv takes a .tar.gz for a compressed .tar, which a browser would unpack.
  const type = ARCHIVES[String(encoding)] ?? (String(headers["Content-Type"]) || "application/octet-stream");
  const isText = /^text\/|[/+](?:json|javascript)$/.test(type) && !type.includes("charset");
  return { ...headers, "Content-Type": isText ? `${type}; charset=utf-8` : type, "Accept-Ranges": "bytes" };
}

/** Sends a file of `size` bytes. `path` is decoded, and known to be under `folder`. */
export function sendFile(
  folder: string,
  path: string,
  size: number,
  request: IncomingMessage,
  response: ServerResponse,
): void {
  const writeHead = response.writeHead.bind(response);
  Object.assign(response, {
    writeHead: (status: number, headers?: OutgoingHttpHeaders) => writeHead(status, headers && mend(headers)),
  });
  response.once("pipe", (file: Readable) => {
    // A rebuild may remove the file between sirv's finding it and its opening it.
    file.on("error", () => response.destroy());
    response.once("close", () => file.destroy());
  });
  // sirv decodes with `decodeURI`, which leaves %26, %23 and %2C, so it is handed a path that needs only %25.
  const url = `/${path.replaceAll("%", "%25")}`;
  const asked = {
    url,
    _parsedUrl: { raw: url, pathname: url },
    headers: { range: plainRange(request.headers.range, size) },
  };
  sirv(folder, { dev: true, extensions: [] })(asked as unknown as IncomingMessage, response);
}
