import { isUtf8 } from "node:buffer";
import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished } from "vitest";
import { build, check } from "#lib/index.js";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const MSITE = join(ROOT, "bin/msite.js");

export const page = (frontMatter, body = "") => `---\n${frontMatter}\n---\n${body}`;

/** Problems as a person reads them, one line each. */
export const lines = (problems) =>
  problems.map(
    ({ file, line, column, message, hint }) =>
      `${[file, line, column].filter((part) => part !== null).join(":")}: ${message}${hint ? ` [${hint}]` : ""}`,
  );

export function contentOf(path) {
  const bytes = fs.readFileSync(path);
  return isUtf8(bytes) ? bytes.toString() : { hex: bytes.toString("hex") };
}

/** Every file under a folder with its text, or its bytes in hexadecimal where it is not text, and every empty folder. */
export function contents(folder) {
  const entries = fs.readdirSync(folder, { recursive: true }).sort();
  return Object.fromEntries(
    entries.flatMap((path) => {
      const full = join(folder, path);
      if (!fs.statSync(full).isDirectory()) return [[path, contentOf(full)]];
      return fs.readdirSync(full).length === 0 ? [[`${path}/`, ""]] : [];
    }),
  );
}

class Folder {
  constructor(root) {
    this.root = root;
  }

  path = (path) => join(this.root, path);
  exists = (path) => fs.existsSync(this.path(path));
  read = (path) => fs.readFileSync(this.path(`dist/${path}`), "utf8");
  output = () => contents(this.path("dist"));

  /** `null` removes a file or a folder. */
  write(files) {
    for (const [path, content] of Object.entries(files)) {
      if (content === null) fs.rmSync(this.path(path), { recursive: true, force: true });
      else {
        fs.mkdirSync(dirname(this.path(path)), { recursive: true });
        fs.writeFileSync(this.path(path), content);
      }
    }
    return this;
  }

  /** A build that must succeed. */
  async build(options) {
    const report = await build({ root: this.root, ...options });
    expect(lines(report.problems.filter(({ severity }) => severity === "error"))).toEqual([]);
    return report;
  }

  problems = async (options) => lines((await build({ root: this.root, ...options })).problems);
  check = async (options) => lines((await check({ root: this.root, ...options })).problems);

  run(args, { input, env, node = [] } = {}) {
    return spawnSync(process.execPath, [...node, MSITE, ...args], {
      cwd: this.root,
      input,
      env: { ...process.env, ...env },
      encoding: "utf8",
      maxBuffer: 2 ** 28,
    });
  }
}

/** A folder that lasts for one test. Its parent is scratch space too. */
export function folder(files = {}) {
  const scratch = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "msite-test-")));
  onTestFinished(() => fs.rmSync(scratch, { recursive: true, force: true }));
  fs.mkdirSync(join(scratch, "site"));
  return new Folder(join(scratch, "site")).write(files);
}

/** A site whose default layout adds nothing. */
export const site = (files) => folder({ "layouts/default.mustache": "{{{content}}}", ...files });

export async function outputOf(files, options) {
  const made = site(files);
  await made.build(options);
  return made.output();
}

/** What a template prints, unescaped, in a site made of `files`. */
export const printed = async (template, files) =>
  (await outputOf({ ...files, "content/out.txt.mustache": template }))["out.txt"];

/** The HTML of a Markdown body. */
export const htmlOf = async (body, files) => (await outputOf({ ...files, "content/a.md": body }))["a/index.html"];

export const problemsOf = (files) => site(files).problems();
