import { existsSync, mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { join, posix } from "node:path";
import { withSlashes } from "../content/paths.js";
import { slugify } from "../mustache/slug.js";
import { SiteError } from "../problems/problem.js";
import { explainSystemError } from "../problems/system-error.js";
import { kindOf, readName } from "../site/names.js";
import type { Settings } from "../site/settings.js";
import { faultOfPath, folderOf } from "../site/urls.js";
import { command, UsageError } from "./command.js";
import { settingsOf } from "./site-settings.js";
import { printable } from "./terminal.js";

/** Where the site names no time zone, it is the day of the person who is typing. */
function today({ reader, locale }: Settings): string {
  const timeZone = reader.get("timezone") === undefined ? undefined : locale.timezone;
  const parts = new Intl.DateTimeFormat("en", {
    timeZone,
    year: "numeric",
    month: "2-digit",
    day: "2-digit",
  }).formatToParts();
  return ["year", "month", "day"].map((name) => parts.find(({ type }) => type === name)?.value).join("-");
}

/** The source in a folder that already has this slug, under a date, another extension or a folder of its own. */
function rivalIn(folder: string, slug: string): string | undefined {
  const names = existsSync(folder) ? readdirSync(folder) : [];
  const indexes = names.map((name) => `${name}/index.md`).filter((path) => existsSync(join(folder, path)));
  return [...names, ...indexes].find((source) => {
    const kind = kindOf(source);
    const name = kind && readName(source, kind);
    return name?.type === "html" && slugify(name.name) === slug;
  });
}

export const run = command("new", {
  usage: "<folder/title> [dir]",
  about:
    'Writes a draft with its title and today\'s date: "blog/My post" is content/blog/my-post.md. It never overwrites.',
  positionals: [1, 2],
  flags: {},
  run({ positionals: [typed = "", root = "."] }) {
    const settings = settingsOf(root);
    if (!settings) return 1;
    const { content } = settings.folders;
    if (![content, settings.file].some((name) => existsSync(join(root, name)))) {
      const hint = 'run msite in a site\'s folder, or start one with "msite create"';
      throw new SiteError("no-site", { file: content }, "there is no such folder here", hint);
    }
    const written = withSlashes(typed).replace(/^\.?\/+/, "");
    const path = written.startsWith(`${content}/`) ? written.slice(content.length + 1) : written;
    const folder = folderOf(path);
    const title = path
      .slice(folder.length)
      .replace(/\.(?:md|markdown)$/i, "")
      .trim();
    if (title === "") throw new UsageError('it needs a title, as in "blog/My post"');
    const fault =
      faultOfPath(folder) ?? (/(?:^|\/)\./.test(folder) ? "is hidden, and so would make no page" : undefined);
    if (fault)
      throw new UsageError(
        `the folder "${printable(folder)}" ${folder.includes("..") ? `lies outside ${content}/` : fault}`,
      );

    const slug = slugify(title);
    const inSite = posix.join(content, folder);
    const file = posix.join(inSite, `${slug}.md`);
    try {
      const rival = rivalIn(join(root, inSite), slug);
      if (rival) {
        const hint = "nothing was changed; choose another title";
        throw new SiteError("exists", { file: posix.join(inSite, rival) }, "this page has that name already", hint);
      }
      mkdirSync(join(root, inSite), { recursive: true });
      const text = `---\ntitle: ${JSON.stringify(title)}\ndate: ${today(settings)}\ndraft: true\n---\n\n`;
      writeFileSync(join(root, file), text, { flag: "wx" });
    } catch (thrown) {
      throw explainSystemError(thrown, "write it", file);
    }
    process.stdout.write(`Wrote ${printable(file)}. To publish it, remove "draft: true".\n`);
    return 0;
  },
});
