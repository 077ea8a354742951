// Runs in each tab, and keeps it like the output with as little disturbance as it can.
import type { Message, PageFacts } from "../messages.js";
import { showErrors } from "./overlay.js";
import { patchPage } from "./patch.js";
import { STYLESHEET, swapImages, swapStylesheets } from "./swap.js";

const SCRIPT = "script[data-msite]";
const RETRY_MS = 300;

const factsOf = (root: Document): PageFacts | undefined =>
  JSON.parse(root.querySelector(SCRIPT)?.getAttribute("data-msite") ?? "null") ?? undefined;

let facts = factsOf(document) as PageFacts;
let { version } = facts;
performance.setResourceTimingBufferSize(10_000);

/** The page as it was served, before its scripts ran. */
let served = fetch(new URL(facts.digest, import.meta.url)).then(
  (response) => (response.ok ? response.text() : undefined),
  () => undefined,
);

function parse(html: string): Document {
  // This parser, unlike the tab's, would take what is in <noscript> for elements.
  return new DOMParser().parseFromString(html.replace(/(<noscript\b[^>]*>).*?(?=<\/noscript)/gis, "$1"), "text/html");
}

/** Says whether the page could be brought up to date without loading it again. */
async function refreshPage(): Promise<boolean> {
  const response = await fetch(location.href, { cache: "no-store" });
  const html = await response.text();
  const next = parse(html);
  const nextFacts = factsOf(next);
  // A script that has run cannot be taken back.
  if (response.redirected || nextFacts?.scripts !== facts.scripts || next.querySelector("meta[http-equiv=refresh i]"))
    return false;
  if (nextFacts.digest !== facts.digest) {
    const before = await served;
    if (before === undefined) return false;
    const old = parse(before);
    for (const page of [old, next]) page.querySelector(SCRIPT)?.removeAttribute("data-msite");
    if (!(await patchPage(old, next))) return false;
  }
  [facts, served] = [nextFacts, Promise.resolve(html)];
  return true;
}

/** Goes to the same page under another base path. */
function moveTo(basePath: string): void {
  const { pathname, search, hash } = location;
  const isUnder = (base: string): boolean => pathname.startsWith(`${base}/`);
  const isThere = !isUnder(facts.basePath) || (facts.isMissing && basePath !== "" && isUnder(basePath));
  if (isThere) location.reload();
  else location.replace(location.origin + basePath + pathname.slice(facts.basePath.length) + search + hash);
}

/** The path under the output folder that an address names, if it is the site's. */
function pathOf(address: string): string | undefined {
  const { origin, pathname } = new URL(address, location.href);
  const isOwn =
    origin === location.origin &&
    pathname.startsWith(`${facts.basePath}/`) &&
    !address.startsWith(new URL(".", import.meta.url).href);
  if (!isOwn) return undefined;
  const path = pathname.slice(facts.basePath.length + 1);
  try {
    return decodeURIComponent(path.replace(/%(?![\da-f]{2})/gi, "%25"));
  } catch {
    return path;
  }
}

const pathsOf = (addresses: readonly string[]): string[] =>
  addresses.flatMap((address) => (URL.canParse(address) && address !== location.href && pathOf(address)) || []);

async function apply({ changed, removed, since, basePath, errors, version: latest }: Message): Promise<void> {
  showErrors(errors);
  if (basePath !== facts.basePath) return moveTo(basePath);
  if (latest === version) return;
  // A tab that was cut off cannot know what changed, so it takes its page, styles and scripts for changed.
  const hasMissed = since !== version;
  const isPageChanged = hasMissed || changed.some((path) => facts.paths.includes(path));
  const linked = (): string[] =>
    pathsOf(
      Array.from(
        document.querySelectorAll<HTMLLinkElement & HTMLImageElement>(`${STYLESHEET}, script[src], img[src]`),
        (node) => node.href || node.src,
      ),
    );
  const used = new Set([...pathsOf(performance.getEntriesByType("resource").map(({ name }) => name)), ...linked()]);
  if (isPageChanged && !(await refreshPage())) return location.reload();

  // A file whose name follows from its bytes goes when they change, and the page now names its successor.
  const stillLinked = new Set(linked());
  const isSuperseded = (path: string): boolean => isPageChanged && removed.includes(path) && !stillLinked.has(path);
  const assets = hasMissed
    ? [...used].filter((path) => /\.(?:css|m?js)$/i.test(path))
    : changed.filter((path) => used.has(path) && !facts.paths.includes(path) && !isSuperseded(path));
  if (assets.some((path) => !/\.css$/i.test(path) && !swapImages(pathOf, path))) return location.reload();
  if (assets.some((path) => /\.css$/i.test(path))) await swapStylesheets();
  version = latest;
}

let queue = Promise.resolve();

function connect(): void {
  const socket = new WebSocket(new URL("socket", import.meta.url).href.replace(/^http/, "ws"));
  socket.addEventListener("message", ({ data }) => {
    queue = queue.then(() => apply(JSON.parse(data))).catch((thrown) => console.warn("msite:", thrown));
  });
  socket.addEventListener("close", () => setTimeout(connect, RETRY_MS));
}

connect();
