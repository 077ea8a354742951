// Fills the search dialog. It is fetched when that is first opened.

interface Section {
  readonly title: string;
  /** Text with `<mark>` around each match, in which only `<` and `>` are escaped. */
  readonly excerpt: string;
  readonly anchor?: { readonly id: string };
  readonly weighted_locations: readonly { readonly balanced_score: number }[];
}

interface Hit {
  readonly url: string;
  readonly meta: { readonly title?: string };
  readonly excerpt: string;
  readonly sub_results: readonly Section[];
}

interface Index {
  search(query: string): Promise<{ results: readonly { data(): Promise<Hit> }[] }>;
  destroy(): Promise<void>;
}

const PAGES_AT_ONCE = 8;
const SECTIONS_A_PAGE = 3;
const TYPING_MS = 80;

function element<Name extends keyof HTMLElementTagNameMap>(name: Name, ...children: (Node | string)[]) {
  const made = document.createElement(name);
  made.append(...children);
  return made;
}

/** A stretch of a text, given as runs of which every second is a match. */
function marked(runs: readonly string[], start: number, end?: number): (Node | string)[] {
  let passed = 0;
  return runs.flatMap((run, at) => {
    const text = run.slice(Math.max(0, start - passed), end === undefined ? end : Math.max(0, end - passed));
    passed += run.length;
    return at % 2 === 0 || text === "" ? text : element("mark", text);
  });
}

function link(href: string, title: string, excerpt: string | undefined): HTMLAnchorElement {
  const runs = (excerpt ?? "").split(/<\/?mark>/).map((run) => run.replaceAll("&lt;", "<").replaceAll("&gt;", ">"));
  // An excerpt that starts with the title would say it twice, so it lends the title its marks instead.
  const text = runs.join("");
  const gap = text.startsWith(title) && /^[.。]?(?: |$)/.exec(text.slice(title.length));
  const above = gap ? marked(runs, 0, title.length) : [title];
  const below = marked(runs, gap ? title.length + gap[0].length : 0);
  const parts = excerpt === undefined ? [] : [" ", element("span", ...below)];
  return Object.assign(element("a", element("b", ...above), ...parts), { href });
}

/** A page, and under it the headings with the best matches, in their order on the page. */
function itemFor({ url, meta, excerpt, sub_results: sections }: Hit): HTMLLIElement {
  const score = (section: Section): number =>
    section.weighted_locations.reduce((sum, place) => sum + place.balanced_score, 0);
  const best = sections.toSorted((a, b) => score(b) - score(a)).slice(0, SECTIONS_A_PAGE);
  const shown = sections.filter((section) => best.includes(section));
  const opening = shown.length === 0 ? excerpt : shown.find(({ anchor }) => !anchor)?.excerpt;
  return element(
    "li",
    link(url, meta.title ?? url, opening),
    ...shown.flatMap(({ anchor, title, excerpt }) =>
      anchor ? link(`${url}#${encodeURIComponent(anchor.id)}`, title, excerpt) : [],
    ),
  );
}

/** Arrows move through the hits, Enter in the field takes the first, and typing anywhere goes to the field. */
function steer(event: KeyboardEvent, dialog: HTMLDialogElement, input: HTMLInputElement): void {
  if (event.isComposing || event.ctrlKey || event.metaKey || event.altKey) return;
  const stops = [input, ...dialog.querySelectorAll<HTMLElement>("li a, .msite-search-more:not([hidden])")];
  const at = stops.indexOf(document.activeElement as HTMLElement);
  if (event.key === "ArrowDown") stops[(at + 1) % stops.length]?.focus();
  else if (event.key === "ArrowUp") stops.at(Math.max(at, 0) - 1)?.focus();
  // In a search field, Escape would only clear the text.
  else if (event.key === "Escape") dialog.close();
  else return /^(?:\S|Backspace)$/u.test(event.key) ? input.focus() : undefined;
  event.preventDefault();
}

/** Ends the latest `start`. */
let stop: (() => void) | undefined;

/** Runs for as long as the dialog is open. Each time the index is loaded afresh, since the site may have changed. */
export function start(dialog: HTMLDialogElement): void {
  stop?.();
  if (!dialog.open) return;
  const part = <Part extends HTMLElement>(selector: string): Part => dialog.querySelector(selector) as Part;
  const [input, status, list] = [part<HTMLInputElement>("input"), part("[role=status]"), part("ol")];
  const more = part(".msite-search-more");
  const { base, index: folder, ...words } = dialog.dataset as Record<string, string>;
  const index: Promise<Index> = import(`${base}${folder}pagefind.js`).then(({ createInstance }) =>
    createInstance({
      basePath: `${base}${folder}`,
      baseUrl: `${base}/`,
      excerptLength: 24,
      excerptEllipsis: "…",
      noWorker: true,
    }),
  );
  let [turn, limit] = [0, PAGES_AT_ONCE];

  async function show(): Promise<void> {
    const [mine, query] = [++turn, input.value.trim()];
    const slow = setTimeout(() => mine === turn && status.replaceChildren(words.busy as string), 400);
    let [items, count, message] = [[] as HTMLElement[], 0, ""];
    try {
      if (query !== "") {
        await new Promise((done) => setTimeout(done, TYPING_MS));
        if (mine !== turn) return;
        const { results } = await (await index).search(query);
        items = await Promise.all(results.slice(0, limit).map(async ({ data }) => itemFor(await data())));
        count = results.length;
        message = count === 0 ? (words.none as string) : `${words.found}: ${count}`;
      }
    } catch {
      message = words.failed as string;
    } finally {
      clearTimeout(slow);
    }
    if (mine !== turn) return;
    status.replaceChildren(message);
    list.replaceChildren(...items);
    more.hidden = count <= limit;
  }

  const whileOpen = new AbortController();
  const on = <Name extends keyof HTMLElementEventMap>(
    target: HTMLElement,
    name: Name,
    listener: (event: HTMLElementEventMap[Name]) => unknown,
  ): void => target.addEventListener(name, listener, { signal: whileOpen.signal });

  let shown = show();
  on(input, "input", () => {
    limit = PAGES_AT_ONCE;
    list.parentElement?.scrollTo(0, 0);
    shown = show();
  });
  on(input, "keydown", async ({ key, isComposing }) => {
    if (key !== "Enter" || isComposing) return;
    await shown;
    list.querySelector<HTMLElement>("a:has(span)")?.click();
  });
  on(more, "click", async () => {
    const first = limit;
    limit += PAGES_AT_ONCE;
    await show();
    list.children[first]?.querySelector("a")?.focus();
  });
  on(dialog, "keydown", (event) => steer(event, dialog, input));
  // A hit may be on this very page. A click on the backdrop counts as one on the dialog itself.
  on(
    list,
    "click",
    ({ target, ctrlKey, metaKey }) => !ctrlKey && !metaKey && (target as Element).closest("a") && dialog.close(),
  );
  on(dialog, "mousedown", ({ target }) => target === dialog && dialog.close());
  // This event comes a frame late, when the dialog may be open again.
  on(dialog, "close", () => dialog.open || stop?.());
  stop = () => {
    stop = undefined;
    whileOpen.abort();
    turn++;
    index.then((one) => one.destroy()).catch(() => undefined);
  };
  index.catch(() => status.replaceChildren(words.failed as string));
}
