import { Idiomorph } from "idiomorph";
import { OVERLAY } from "./overlay.js";

const MARK = "msite-reload";

/** An address that the browser has not cached. */
function fresh(address: string): string {
  const url = new URL(address);
  url.searchParams.set(MARK, String(Date.now()));
  return url.href;
}

const isLocal = (address: string): boolean => URL.canParse(address) && new URL(address).origin === location.origin;
const stylesheets = (root: ParentNode): HTMLLinkElement[] => [
  ...root.querySelectorAll<HTMLLinkElement>("link[rel~=stylesheet][href]"),
];

/** Each old stylesheet stays until its successor has loaded, so the page never flashes. */
export async function swapStylesheets(): Promise<void> {
  const swaps = stylesheets(document)
    .filter(({ href }) => isLocal(href))
    .map((old) => {
      const next = old.cloneNode() as HTMLLinkElement;
      next.dataset.msiteHref ??= old.getAttribute("href") as string;
      next.href = fresh(old.href);
      old.after(next);
      return new Promise((done) => {
        next.onload = next.onerror = () => done(old.remove());
        if (next.disabled) done(old.remove());
      });
    });
  await Promise.all(swaps);
}

/** Loads again the images that show this path, and says whether there were any. */
export function swapImages(pathOf: (address: string) => string | undefined, path: string): boolean {
  const images = [...document.images].filter(({ src, srcset }) => !srcset && pathOf(src) === path);
  for (const image of images) image.src = fresh(image.src);
  return images.length > 0;
}

/** What the visitor has typed, ticked or chosen, as steps that put it back. */
function fieldStates(): (() => void)[] {
  return [
    ...document.querySelectorAll<HTMLInputElement | HTMLOptionElement>("input:not([type=file]), textarea, option"),
  ].flatMap((field) => {
    const before: Partial<HTMLInputElement & HTMLOptionElement> = field;
    const isTicked = before.type === "checkbox" || before.type === "radio";
    const [key, usual] =
      field instanceof HTMLOptionElement
        ? (["selected", before.defaultSelected] as const)
        : isTicked
          ? (["checked", before.defaultChecked] as const)
          : (["value", before.defaultValue] as const);
    const state = before[key];
    return state === usual ? [] : () => Reflect.get(field, key) === state || Reflect.set(field, key, state);
  });
}

/** Makes the document like `next`, touching only what differs. */
export function patchPage(next: Document): void {
  for (const swapped of stylesheets(document).filter(({ dataset }) => dataset.msiteHref)) {
    const original = stylesheets(next).find((link) => link.getAttribute("href") === swapped.dataset.msiteHref);
    original?.setAttribute("data-msite-href", swapped.dataset.msiteHref as string);
    original?.setAttribute("href", swapped.href);
  }
  const { scrollX, scrollY } = window;
  const restores = fieldStates();
  void Idiomorph.morph(document.documentElement, next.documentElement, {
    ignoreActiveValue: true,
    callbacks: {
      beforeNodeRemoved: (node: Node) => node.nodeName.toLowerCase() !== OVERLAY,
      beforeAttributeUpdated: (name: string, node: Node) => !(name === "open" && node.nodeName === "DETAILS"),
    },
  });
  for (const restore of restores) restore();
  window.scrollTo({ left: scrollX, top: scrollY, behavior: "instant" });
}
