// What the pages gain from a script. They can be read without it.
const root = document.documentElement;
const words = document.body.dataset;
const all = (selector) => [...document.querySelectorAll(selector)];

/** Storage throws where the visitor has turned it off. */
function remember(storage, key, value) {
  try {
    window[storage].setItem(key, value);
  } catch {}
}

// Light and dark. Choosing what the system already prefers goes back to following it.
const system = matchMedia("(prefers-color-scheme: dark)");
const isDark = () => (root.dataset.theme ? root.dataset.theme === "dark" : system.matches);
for (const button of all(".scheme")) {
  const show = () => button.setAttribute("aria-pressed", isDark());
  button.addEventListener("click", () => {
    root.dataset.theme = isDark() !== system.matches ? "" : isDark() ? "light" : "dark";
    remember("localStorage", "theme", root.dataset.theme);
    show();
  });
  system.addEventListener("change", show);
  show();
}

// The sidebar keeps its place from page to page, and as a drawer opens at the current one.
for (const sidebar of all(".sidebar")) {
  addEventListener("pagehide", () => remember("sessionStorage", "sidebar", sidebar.scrollTop));
  sidebar.addEventListener("toggle", () =>
    sidebar.querySelector("[aria-current]")?.scrollIntoView({ block: "center" }),
  );
  sidebar.addEventListener(
    "click",
    ({ target }) => target.closest("a") && sidebar.matches(":popover-open") && sidebar.hidePopover(),
  );
}

for (const heading of all(".prose :is(h2, h3, h4, h5, h6)[id]")) {
  const link = Object.assign(document.createElement("a"), { className: "anchor", href: `#${heading.id}` });
  link.setAttribute("aria-label", words.anchor);
  heading.append(link);
}

for (const code of navigator.clipboard ? all(".prose pre > code") : []) {
  const button = Object.assign(document.createElement("button"), { className: "icon copy" });
  const say = (text) => {
    button.setAttribute("aria-label", text);
    button.classList.toggle("done", text === words.copied);
  };
  button.setAttribute("aria-live", "polite");
  button.addEventListener("click", async () => {
    await navigator.clipboard.writeText(code.textContent.replace(/\n$/, ""));
    say(words.copied);
    setTimeout(say, 2000, words.copy);
  });
  say(words.copy);
  code.after(button);
}

// Markdown gives the boxes of a task list no label.
for (const box of all(".prose li [type=checkbox][disabled]"))
  box.setAttribute("aria-label", box.parentNode.textContent.trim());

// Not every browser lets the keyboard reach a box that scrolls.
const scrollers = new ResizeObserver((entries) => {
  for (const { target } of entries) {
    if (target.scrollWidth > target.clientWidth) target.setAttribute("tabindex", "0");
    else target.removeAttribute("tabindex");
  }
});
for (const box of all(".prose :is(pre, pre > code, table, math[display=block])")) scrollers.observe(box);

// The contents mark the last heading that has reached the top.
const entries = all(".contents.wide a").map((link) => [
  link,
  document.getElementById(link.getAttribute("href").slice(1)),
]);
let marked;
function follow() {
  const isAtEnd = scrollY > 0 && innerHeight + scrollY >= root.scrollHeight - 2;
  const line = isAtEnd ? innerHeight : 120;
  const [link] =
    entries.findLast(([, heading]) => heading?.offsetParent && heading.getBoundingClientRect().top < line) ?? [];
  if (link === marked) return;
  marked?.removeAttribute("aria-current");
  marked = link;
  link?.setAttribute("aria-current", "true");
  const box = link?.closest("nav");
  box?.scrollTo({ top: link.offsetTop - box.clientHeight / 2 });
}
addEventListener("scroll", follow, { passive: true });
follow();
