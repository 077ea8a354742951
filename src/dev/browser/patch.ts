// Does to the live page only what differs between the HTML that was served and the HTML that would be now.
// So what the page's scripts made, and what the visitor typed or opened, is never touched.
import { align, type Likeness } from "./align.js";
import { loaded, STYLESHEET, writtenAddress } from "./swap.js";

const isBlank = (node: Node): boolean => node instanceof Text && node.data.trim() === "";
const isStylesheet = (node: Node): node is HTMLLinkElement => node instanceof Element && node.matches(STYLESHEET);
const insideOf = (node: Element): ParentNode => (node instanceof HTMLTemplateElement ? node.content : node);
const childrenOf = (node: Element): ChildNode[] => [...insideOf(node).childNodes];
const htmlOf = (node: Node): string => (node instanceof Element ? node.outerHTML : node.nodeName + node.nodeValue);

/** Likens elements of one name and identity. A stylesheet at another address is another stylesheet. */
const elementsBy =
  (detail: (element: Element) => unknown): Likeness<Node> =>
  (node) =>
    node instanceof Element
      ? JSON.stringify([
          node.nodeName,
          node.getAttribute("name"),
          isStylesheet(node) && writtenAddress(node),
          detail(node),
        ])
      : undefined;

// Blank text comes last: there is so much of it that it would pair the wrong neighbours.
const CLOSE: Likeness<Node>[] = [
  (node) => (isBlank(node) ? undefined : htmlOf(node)),
  elementsBy(({ id, textContent }) => [id, textContent]),
  elementsBy(({ attributes }) => Array.from(attributes, ({ name, value }) => [name, value])),
  elementsBy(({ id, classList }) => [id, classList[0]]),
  elementsBy(({ id }) => id),
];
/** A script may give an element an id, but text that it changed is its own. */
const SERVED_AND_LIVE = [...CLOSE, elementsBy(() => 0), htmlOf];
const OLD_AND_NEW = [
  ...CLOSE,
  elementsBy(() => 0),
  (node: Node) => (node instanceof Element ? undefined : node.nodeName),
];

/** Thrown where an edit touches something that a script has replaced or moved. */
class OutOfReach extends Error {}

/** Scripts add classes and styles of their own, so those change one at a time. */
function patchAttributes(old: Element, next: Element, live: Element): void {
  for (const name of new Set([...old.getAttributeNames(), ...next.getAttributeNames()])) {
    const [before, after] = [old.getAttribute(name), next.getAttributeNode(name)];
    if (before === after?.value) continue;
    const isScripted = live.getAttribute(name) !== before;
    if (isScripted && name === "class") {
      live.classList.remove(...[...old.classList].filter((one) => !next.classList.contains(one)));
      live.classList.add(...[...next.classList].filter((one) => !old.classList.contains(one)));
    } else if (isScripted && name === "style") {
      const [was, is, shown] = [(old as HTMLElement).style, (next as HTMLElement).style, (live as HTMLElement).style];
      for (const key of new Set([...was, ...is]))
        if (was.getPropertyValue(key) !== is.getPropertyValue(key))
          shown.setProperty(key, is.getPropertyValue(key), is.getPropertyPriority(key));
    } else if (after) live.setAttributeNode(after.cloneNode() as Attr);
    else live.removeAttribute(name);
  }
}

class Patch {
  readonly #added: Element[] = [];
  /** The live elements that the edit took out, and those inside them, by the HTML that they were served as. */
  readonly #taken = new Map<string, Element[]>();
  readonly #reused = new Set<Element>();
  /** They stay until the new ones have loaded, so the page never flashes. */
  readonly #oldStylesheets: Element[] = [];

  change(old: Node, next: Node, live: Node): void {
    if (!(old instanceof Element && next instanceof Element && live instanceof Element)) {
      live.nodeValue = next.nodeValue;
      return;
    }
    patchAttributes(old, next, live);
    if (old.innerHTML !== next.innerHTML) this.#changeChildren(old, next, live);
  }

  #changeChildren(old: Element, next: Element, live: Element): void {
    const [olds, nexts] = [childrenOf(old), childrenOf(next)];
    const places = align(olds, childrenOf(live), SERVED_AND_LIVE);
    const origins = align(nexts, olds, OLD_AND_NEW);
    const placeOf = (node: ChildNode | undefined) => node && places.get(node);

    // `at` is the old child that comes next, and `last` the live node that stands for the one before.
    let at = 0;
    let last: ChildNode | undefined;
    for (const node of nexts) {
      const origin = origins.get(node);
      if (origin) {
        [at, last] = [olds.indexOf(origin, at) + 1, placeOf(origin)];
        if (htmlOf(origin) === htmlOf(node)) continue;
        if (last) this.change(origin, node, last);
        else throw new OutOfReach();
        continue;
      }
      const copy = document.importNode(node, true);
      const following = placeOf(olds[at]);
      if (last) last.after(copy);
      else if (following) following.before(copy);
      else if (olds.length === 0) insideOf(live).append(copy);
      else throw new OutOfReach();
      if (copy instanceof Element) this.#added.push(copy);
      last = copy;
    }
    const kept = new Set(origins.values());
    for (const node of olds) if (!kept.has(node)) this.#remove(node, placeOf(node));
  }

  #remove(old: ChildNode, live: ChildNode | undefined): void {
    if (!live && !isBlank(old)) throw new OutOfReach();
    if (live && isStylesheet(live)) return void this.#oldStylesheets.push(live);
    if (live) this.#noteTaken(old, live);
    live?.remove();
  }

  #noteTaken(old: Node, live: Node): void {
    if (!(old instanceof Element && live instanceof Element)) return;
    const html = old.outerHTML;
    this.#taken.get(html)?.push(live) ?? this.#taken.set(html, [live]);
    for (const pair of align(childrenOf(old), childrenOf(live), SERVED_AND_LIVE)) this.#noteTaken(...pair);
  }

  /** What was only moved, wrapped or unwrapped goes back in as it was, in place of its fresh copy. */
  #reuse(copy: Element): void {
    const live = this.#taken.get(copy.outerHTML)?.find((one) => !this.#reused.has(one));
    if (!live) return [...copy.children].forEach(this.#reuse, this);
    for (let holder: Element | null = live; holder; holder = holder.parentElement) this.#reused.add(holder);
    for (const inner of live.querySelectorAll("*")) this.#reused.add(inner);
    copy.replaceWith(live);
  }

  /** Resolves once the page has its new styles. */
  async finish(): Promise<void> {
    if (this.#taken.size > 0) for (const copy of this.#added) this.#reuse(copy);
    const links = this.#added.flatMap((copy) => [copy, ...copy.querySelectorAll(STYLESHEET)]).filter(isStylesheet);
    await Promise.all(links.filter(({ isConnected }) => isConnected).map(loaded));
    for (const link of this.#oldStylesheets) link.remove();
  }
}

/** Says whether it could be done. If not, the page must be loaded again, so that its scripts see the edit. */
export async function patchPage(old: Document, next: Document): Promise<boolean> {
  const { scrollX, scrollY } = window;
  const focused = document.activeElement;
  const patch = new Patch();
  try {
    patch.change(old.documentElement, next.documentElement, document.documentElement);
  } catch (thrown) {
    if (thrown instanceof OutOfReach) return false;
    throw thrown;
  }
  const styled = patch.finish();
  if (focused instanceof HTMLElement) focused.focus({ preventScroll: true });
  window.scrollTo({ left: scrollX, top: scrollY, behavior: "instant" });
  await styled;
  return true;
}
