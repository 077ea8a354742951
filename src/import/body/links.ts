// Changes a link only where msite would lead it somewhere else than the old generator did.
import { posix } from "node:path";
import { isRelative, isRootRelative } from "../../html/links.js";
import { addressOfFile, decodePath, encodePath, folderOf } from "../../site/urls.js";
import type { OldPage } from "../old-site.js";
import { replaceInProse, replaceMarks } from "./marks.js";

/** A page or a file, where it is now. One without a `source` is in public/. */
export interface Target {
  readonly file: string;
  readonly path: string;
  readonly source?: string | undefined;
}

const OPENING = String.raw`\]\(\s*<?|^ {0,3}\[(?!\^)[^\]\n]+\]:[ \t]*<?|\s(?:href|src|poster)=["']`;
const LINK = new RegExp(`(${OPENING})((?:[^\\s()<>"'#?\ufff9]|\\([^\\s()]*\\))+)(?!\ufff9)`, "gm");
const AFTER_OPENING = new RegExp(`(?:${OPENING})$(?![^])`, "m");

const encoded = (path: string): string =>
  path.replace(/[\s()<>"'#?%]/g, (sign) =>
    /[()']/.test(sign) ? `%${sign.charCodeAt(0).toString(16)}` : encodePath(sign),
  );

const under = (from: string, path: string): string => posix.join("/", folderOf(from), path).slice(1);

/** `home` is the site's address, and `fromSource` says whether the old generator tried a link against its source first. */
export function linkKeeper(
  targets: readonly Target[],
  home: URL | undefined,
  fromSource: boolean,
): (body: string, page?: OldPage) => string {
  const by = (key: keyof Target): Map<string | undefined, Target> =>
    new Map(targets.map((target) => [target[key]?.normalize("NFC"), target]));
  const [byFile, byPath, bySource] = [by("file"), by("path"), by("source")];
  const basePath = home?.pathname.replace(/\/$/, "") ?? "";
  const served = (path: string): Target | undefined =>
    byPath.get(path) ?? byPath.get(posix.join(path, "index.html")) ?? byPath.get(`${path}.html`);
  const indexOf = (folder: string): Target | undefined =>
    ["index.md", "_index.md", "README.md"].map((name) => bySource.get(posix.join(folder, name))).find(Boolean);

  const addressOf = ({ source, path }: Target, page: OldPage | undefined): string =>
    encoded(
      page && source ? posix.relative(`/${folderOf(page.source)}`, `/${source}`) : decodePath(addressOfFile(path).url),
    );

  function fromRoot(written: string): string {
    if (basePath === "") return written;
    if (`${written}/`.startsWith(`${basePath}/`)) return written.slice(basePath.length) || "/";
    // msite adds the base path, so an address elsewhere on the host has to be written in full.
    const path = decodePath(written).slice(1);
    return served(path) || bySource.has(path) ? written : `${home?.origin}${written}`;
  }

  function relative(written: string, page: OldPage, isHtml: boolean): string {
    const path = decodePath(written).normalize("NFC");
    const ofFile = byFile.get(posix.join(folderOf(page.file), path.replace(/(?<=\.md)\/$/, "")).normalize("NFC"));
    const atAddress = under(page.path, path);
    const meant =
      (fromSource && !isHtml ? ofFile : undefined) ??
      served(atAddress) ??
      ofFile ??
      served(atAddress.replace(/\.md$/, ".html")) ??
      // The hooks of many Hugo themes look for a picture from the top.
      (/\.html$/.test(path) ? undefined : byPath.get(path));
    const asSource = under(page.source, path);
    const found =
      bySource.get(asSource) ??
      indexOf(asSource) ??
      byPath.get(atAddress) ??
      byPath.get(posix.join(atAddress, "index.html"));
    return !meant || meant === found ? written : addressOf(meant, page);
  }

  return (body, page) => {
    const kept = replaceInProse(body, LINK, ([, opening = "", written = ""]) => {
      if (isRootRelative(written)) return opening + fromRoot(written);
      return opening + (page && isRelative(written) ? relative(written, page, opening.includes("=")) : written);
    });
    return replaceMarks(kept, ({ link, plain }, offset, whole) => {
      if (link === undefined) return whole;
      const target = bySource.get(link);
      const isLink = AFTER_OPENING.test(kept.slice(Math.max(0, offset - 200), offset));
      return target ? addressOf(target, isLink ? page : undefined) : plain;
    });
  };
}

/** A link's text for the page at `path`, where no mark can stand. */
export const urlOfPath = (path: string): string => addressOfFile(path).url;
