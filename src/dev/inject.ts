import { digest } from "../content/digest.js";
import { attributeOf, type Markup, tokenize } from "../html/tokenize.js";
import { escapeHtml } from "../mustache/values.js";
import type { PageFacts } from "./messages.js";

/** Where the dev server's own files are, outside any site's addresses. */
export const CLIENT_PATH = "/__msite/";

/** A page with the live-reload script added, and its digest. Its bytes are kept whatever their encoding. */
export function inject(bytes: Buffer, known: Omit<PageFacts, "digest" | "scripts">): { page: Buffer; digest: string } {
  const html = bytes.toString("latin1");
  let scripts = "";
  let open: Markup | undefined;
  let end: number | undefined;
  tokenize(html, (tag) => {
    if (tag.name === "script" && open && !/json/i.test(attributeOf(html, open, "type") ?? ""))
      scripts += html.slice(open.start, tag.end);
    open = tag.name === "script" && tag.type === "start" ? tag : undefined;
    if (tag.type === "end" && (tag.name === "body" || tag.name === "html")) end ??= tag.start;
  });
  const facts: PageFacts = { ...known, digest: digest(bytes), scripts: digest(scripts) };
  const json = JSON.stringify(facts).replace(
    /[^ -~]/g,
    (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
  const script = `<script type="module" src="${CLIENT_PATH}client.js" data-msite="${escapeHtml(json)}"></script>`;
  const page = Buffer.concat([bytes.subarray(0, end), Buffer.from(script), bytes.subarray(end ?? bytes.length)]);
  return { page, digest: facts.digest };
}
