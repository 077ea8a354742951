// Loads stylesheets and images anew, in place.
const MARK = "msite-reload";
/** A link that the browser chooses not to load says nothing. */
const LONGEST_LOAD_MS = 3000;

/** An address that the browser has not cached. */
function fresh(address: string): string {
  const url = new URL(address);
  url.searchParams.set(MARK, String(Date.now()));
  return url.href;
}

/** The address that the page gave a link, before any swap. */
export const writtenAddress = (link: Element): string | null =>
  link.getAttribute("data-msite-href") ?? link.getAttribute("href");

const isLocal = (address: string): boolean => URL.canParse(address) && new URL(address).origin === location.origin;

export const STYLESHEET = "link[rel~=stylesheet i][href]";

/** Resolves once a stylesheet that was just added is in force, or has failed. */
export const loaded = (link: HTMLLinkElement): Promise<unknown> =>
  new Promise((done) => {
    for (const event of ["load", "error"]) link.addEventListener(event, done);
    setTimeout(done, link.disabled ? 0 : LONGEST_LOAD_MS);
  });

/** Each old stylesheet stays until its successor has loaded, so the page never flashes. */
export async function swapStylesheets(): Promise<void> {
  const swaps = [...document.querySelectorAll<HTMLLinkElement>(STYLESHEET)]
    .filter(({ href }) => isLocal(href))
    .map(async (old) => {
      const next = old.cloneNode() as HTMLLinkElement;
      next.dataset.msiteHref = writtenAddress(old) as string;
      next.href = fresh(old.href);
      old.after(next);
      await loaded(next);
      old.remove();
    });
  await Promise.all(swaps);
}

/** Loads again the images that show this path, and says whether there were any. */
export function swapImages(pathOf: (address: string) => string | undefined, path: string): boolean {
  const images = [...document.images].filter(({ src, srcset }) => !srcset && pathOf(src) === path);
  for (const image of images) image.src = fresh(image.src);
  return images.length > 0;
}
