import { SiteError, type Where } from "../problems/problem.js";

/** Where something is served, and the file under the output folder that serves it. */
export interface Address {
  /** Root-relative and percent-encoded, without the base path. */
  readonly url: string;
  readonly path: string;
}

const LONGEST_NAME = 255;

export function encodePath(path: string): string {
  if (/^[\w./~-]*$/.test(path)) return path;
  return encodeURIComponent(path.replace(/\p{Cs}/gu, "\ufffd")).replaceAll("%2F", "/");
}

/** Undoes percent-encoding, and leaves a `%` that is not part of any. */
export function decodePath(path: string): string {
  return path.replace(/(?:%[\da-f]{2})+/gi, (run) => {
    try {
      return decodeURIComponent(run);
    } catch {
      return run;
    }
  });
}

export function addressOfFile(path: string): Address {
  return { url: `/${encodePath(path.replace(/(^|\/)index\.html$/, "$1"))}`, path };
}

/** `folder` is empty or ends in a slash. */
export const addressOfFolder = (folder: string): Address => ({
  url: `/${encodePath(folder)}`,
  path: `${folder}index.html`,
});

export const folderOf = (path: string): string => path.slice(0, path.lastIndexOf("/") + 1);

/** The folder above a folder that ends in a slash. */
export const folderAbove = (folder: string): string => folderOf(folder.slice(0, -1));

/** Why a path cannot be written under the output folder, if it cannot. */
export function faultOfPath(path: string): string | undefined {
  if (/[\\\p{Cc}]/u.test(path)) return "holds a backslash or a control character";
  if (/(?:^|\/)\.\.(?:\/|$)/.test(path)) return 'holds "..", which could lead outside the output folder';
  if (/(?:^|\/)\.git(?:\/|$)/i.test(path)) return "leads into .git";
  const isTooLong =
    path.length > LONGEST_NAME / 3 && path.split("/").some((name) => Buffer.byteLength(name) > LONGEST_NAME);
  return isTooLong ? `has a part longer than ${LONGEST_NAME} bytes, which file systems refuse` : undefined;
}

/** Reads a permalink, an alias or a feed's name. `fileName` is what a folder gets: `index.html` for a page. */
export function readAddress(written: string, where: Where, fileName: string): Address {
  const refuse = (fault: string, hint: string): never => {
    throw new SiteError("url", where, `the address ${JSON.stringify(written.slice(0, 200))} ${fault}`, hint);
  };
  if (/^[a-z][a-z\d+.-]*:\/\//i.test(written)) refuse("names a host", "write only the path, such as /about/");
  const decoded = decodePath(written.trim()).normalize("NFC");
  const fault = faultOfPath(decoded);
  if (fault) refuse(fault, "write a plain path from the site's root, such as /about/");

  const path = decoded
    .split("/")
    .filter((name) => name !== "" && name !== ".")
    .join("/");
  const namesFile = fileName === "index.html" ? /\.html?$/i.test(decoded) : path !== "" && !decoded.endsWith("/");
  return addressOfFile(namesFile ? path : path === "" ? fileName : `${path}/${fileName}`);
}
