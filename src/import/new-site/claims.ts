import { faultOfPath, folderAbove, folderOf } from "../../site/urls.js";

const keyOf = (path: string): string => path.toLowerCase().normalize("NFC");

/** Paths that are spoken for. Two that differ only in letter case are one, as they are to msite. */
export class Claims {
  readonly #files = new Set<string>();
  readonly #folders = new Set<string>();

  has(path: string): boolean {
    return this.#files.has(keyOf(path));
  }

  /** Takes a path, unless it is taken or cannot be written. */
  take(path: string): boolean {
    const key = keyOf(path);
    const above: string[] = [];
    for (let folder = folderOf(key); folder !== ""; folder = folderAbove(folder)) above.push(folder.slice(0, -1));
    if (
      faultOfPath(path) ||
      this.#files.has(key) ||
      this.#folders.has(key) ||
      above.some((folder) => this.#files.has(folder))
    )
      return false;
    this.#files.add(key);
    for (const folder of above) this.#folders.add(folder);
    return true;
  }

  /** Takes a path, or else one like it. */
  takeLike(path: string): string {
    const [, stem = "", ending = ""] = /^(.*?)((?:\/index)?(?:\.[^./]+)?)$/s.exec(path) ?? [];
    const flat = stem
      .replace(/[\\\p{Cc}]/gu, "-")
      .replaceAll("/", "-")
      .slice(0, 60);
    for (let count = 1; ; count++) {
      // Where a file stands in the way of its folder, no other name in that folder will do.
      const other = count === 1 ? path : `${count < 1000 ? stem : flat}-${count < 1000 ? count : count - 999}${ending}`;
      if (this.take(other)) return other;
    }
  }
}
