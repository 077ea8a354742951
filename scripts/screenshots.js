// Makes the pictures in docs/pictures/: the starter, and this manual in the docs theme. It needs Chromium.
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";
import sharp from "sharp";
import sirv from "sirv";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
// The manual shows the starter's picture, so that comes first.
const SHOTS = [
  { name: "starter", site: "starter", path: "/", colorScheme: "light" },
  { name: "theme", site: "docs", path: "/templates/", colorScheme: "dark" },
];

async function shoot(browser, { name, site, path, colorScheme }, scratch) {
  // A bare docs/ takes its title from the folder above it, which in a checkout may have any name.
  const [copy, out] = [join(scratch, "msite", site), join(scratch, name)];
  cpSync(join(ROOT, site), copy, { recursive: true });
  const env = { ...process.env, XDG_CACHE_HOME: join(scratch, "cache") };
  execFileSync(process.execPath, [join(ROOT, "bin/msite.js"), "build", copy, "--out", out], { env, stdio: "inherit" });
  const server = createServer(sirv(out)).listen(0, "127.0.0.1");
  try {
    await once(server, "listening");
    const tab = await browser.newPage({ viewport: { width: 1280, height: 830 }, deviceScaleFactor: 2, colorScheme });
    const address = `http://127.0.0.1:${server.address().port}${path}`;
    if (!(await tab.goto(address, { waitUntil: "networkidle" })).ok()) throw new Error(`${site} has no page ${path}`);
    const file = `docs/pictures/${name}.webp`;
    const picture = sharp(await tab.screenshot()).resize(1280);
    const { size } = await picture.webp({ effort: 6, smartSubsample: true }).toFile(join(ROOT, file));
    console.log(`Wrote ${file}, ${Math.round(size / 1000)} kB.`);
  } finally {
    server.close();
  }
}

const onPath = (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, "chromium"));
const executablePath = process.env.CHROMIUM ?? onPath.find(existsSync);
if (!executablePath) {
  console.error("This needs chromium on the PATH, or its path in CHROMIUM.");
  process.exit(1);
}

mkdirSync(join(ROOT, "docs/pictures"), { recursive: true });
const browser = await chromium.launch({ executablePath });
const scratch = mkdtempSync(join(tmpdir(), "msite-screenshots-"));
try {
  for (const shot of SHOTS) await shoot(browser, shot, scratch);
} finally {
  await browser.close();
  rmSync(scratch, { recursive: true });
}
