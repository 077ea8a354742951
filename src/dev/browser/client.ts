// Runs in each tab, and keeps it like the output with as little disturbance as it can.
import type { Message, PageFacts } from "../messages.js";
import { showErrors } from "./overlay.js";
import { patchPage, swapImages, swapStylesheets } from "./patch.js";

const SCRIPT = "script[data-msite]";
const RETRY_MS = 300;

const factsOf = (root: Document): PageFacts | undefined =>
  JSON.parse(root.querySelector(SCRIPT)?.getAttribute("data-msite") ?? "null") ?? undefined;

let facts = factsOf(document) as PageFacts;
let { version } = facts;
performance.setResourceTimingBufferSize(10_000);

async function refreshPage(): Promise<void> {
  const response = await fetch(location.href, { cache: "no-store" });
  const next = new DOMParser().parseFromString(await response.text(), "text/html");
  const nextFacts = factsOf(next);
  // A script that has run cannot be taken back.
  if (response.redirected || nextFacts?.scripts !== facts.scripts || next.querySelector("meta[http-equiv=refresh i]"))
    return location.reload();
  if (nextFacts.digest !== facts.digest) {
    next
      .querySelector(SCRIPT)
      ?.setAttribute("data-msite", document.querySelector(SCRIPT)?.getAttribute("data-msite") ?? "");
    patchPage(next);
  }
  facts = nextFacts;
}

async function apply({ changed, since, basePath, errors, version: latest }: Message): Promise<void> {
  showErrors(errors);
  if (latest === version) return;
  const pathOf = (address: string): string | undefined => {
    const url = new URL(address, location.href);
    const isOwn =
      url.origin === location.origin &&
      url.pathname.startsWith(`${basePath}/`) &&
      !address.startsWith(new URL(".", import.meta.url).href);
    return isOwn
      ? decodeURIComponent(url.pathname.slice(basePath.length + 1).replace(/%(?![\da-f]{2})/gi, "%25"))
      : undefined;
  };
  const loaded = performance
    .getEntriesByType("resource")
    .filter((entry) => entry.name !== location.href)
    .map(({ name }) => name);
  const linked = [
    ...document.querySelectorAll<HTMLLinkElement & HTMLScriptElement>("link[rel~=stylesheet][href], script[src]"),
  ].map((node) => node.href || node.src);
  const used = new Set([...loaded, ...linked].map(pathOf).filter((path) => path !== undefined));

  // A tab that was cut off cannot know what changed, so it takes its page, styles and scripts for changed.
  const hasMissed = since !== version;
  const assets = hasMissed
    ? [...used].filter((path) => /\.(?:css|m?js)$/i.test(path))
    : changed.filter((path) => used.has(path) && !facts.paths.includes(path));
  if (assets.some((path) => !/\.css$/i.test(path) && !swapImages(pathOf, path))) return location.reload();
  if (hasMissed || changed.some((path) => facts.paths.includes(path))) await refreshPage();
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
