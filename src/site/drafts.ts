// Which pages are held back.
import { type Problem, warning } from "../problems/problem.js";
import { flagOf, type Reader } from "./reader.js";

/** Keys that hold a page back in other tools or in their authors' minds, and the value that would. */
const LOOKALIKES = Object.entries({ publish: false, unpublished: true, drafts: true });

export const isDraft = (frontMatter: Reader): boolean =>
  // Hugo reads `published` as a date, so anything but a flag leaves the page in.
  (frontMatter.flag("draft") ?? false) || flagOf(frontMatter.get("published")) === false;

/** Warns of front matter that seems to hold a page back, and does not. */
export function warnOfIdleFlags(frontMatter: Reader, problems: Problem[]): void {
  const published = frontMatter.get("published");
  if (flagOf(frontMatter.get("draft")) !== undefined || flagOf(published) !== undefined) return;
  const warn = (key: string, what: string): void => {
    const hint = "to leave it out, write published: false; to keep it, add draft: false";
    problems.push(warning("published", frontMatter.where(key), `${what}, so the page is published`, hint));
  };
  if (typeof published === "string" && /^\D{1,20}$/.test(published))
    warn("published", `"${published}" is neither true, false nor a date`);
  for (const [key, value] of LOOKALIKES)
    if (flagOf(frontMatter.get(key)) === value) warn(key, `"${key}" means nothing to msite`);
}
