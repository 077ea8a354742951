// Texts → the files of one language's index.
import type * as Pagefind from "pagefind";
import { importOptional } from "../../store/optional-packages.js";
import type { TaskFiles } from "../../store/task-results.js";
import type { Task } from "../../threads/thread.js";

export interface Corpus {
  readonly lang: string;
  /** Pagefind's files follow the order of these. */
  readonly pages: readonly { readonly url: string; readonly html: string }[];
}

/** Enough to keep Pagefind busy, without holding a second copy of the whole site. */
const PAGES_AT_ONCE = 64;

/** All indexes share one Pagefind process, which the last to finish ends. */
let unfinished = 0;

function checked<Response extends { errors: string[] }>(response: Response): Response {
  if (response.errors.length > 0) throw new Error(response.errors.join("; "));
  return response;
}

async function makeIndex({ lang, pages }: Corpus): Promise<TaskFiles> {
  const pagefind = await importOptional<typeof Pagefind>("pagefind", "search", { file: "." });
  unfinished++;
  try {
    const index = checked(await pagefind.createIndex({ forceLanguage: lang.toLowerCase() }))
      .index as Pagefind.PagefindIndex;
    for (let at = 0; at < pages.length; at += PAGES_AT_ONCE) {
      const adding = pages
        .slice(at, at + PAGES_AT_ONCE)
        .map(({ url, html }) => index.addHTMLFile({ url, content: `<html><body>${html}</body></html>` }));
      (await Promise.all(adding)).forEach(checked);
    }
    const { files } = checked(await index.getFiles());
    // On Windows its paths have backslashes.
    return Object.fromEntries(files.map(({ path, content }) => [path.replaceAll("\\", "/"), content]));
  } finally {
    if (--unfinished === 0) await pagefind.close();
  }
}

export const indexTask: Task<Corpus, Promise<TaskFiles>> = { name: "index", packages: ["pagefind"], run: makeIndex };
