import { posix } from "node:path";
import { isRelative, mayHaveRelativeLinks, rewriteLinks } from "../html/links.js";
import type { Subject } from "../site/page.js";
import { decodePath, folderOf } from "../site/urls.js";
import type { Context } from "./context.js";
import { linkStep } from "./model.js";

/** Makes each relative address that names a page or a file under content/ into that one's URL. */
export function resolveLinks(html: string, page: Subject, context: Context): string {
  if (!mayHaveRelativeLinks(html)) return html;
  const folder = folderOf(page.source);
  const urlOf = (path: string): string | undefined => context.read(linkStep, path);
  return rewriteLinks(html, (written) => {
    if (!isRelative(written)) return undefined;
    const [, path = "", rest = ""] = /^([^?#]*)(.*)$/s.exec(written) ?? [];
    const decoded = decodePath(path).normalize("NFC");
    // Zola writes a path from the top of content/ as "@/blog/post.md".
    const target = posix
      .normalize(decoded.startsWith("@/") ? `.${decoded.slice(1)}` : folder + decoded)
      .replace(/^\.\/?$/, "");
    const url = urlOf(target) ?? (target.endsWith("/") ? undefined : urlOf(`${target}/`));
    if (url === undefined) return undefined;
    context.observer?.linked(page, written, url + rest);
    return url + rest;
  });
}
