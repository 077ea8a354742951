// The switch between light and dark. Choosing what the system prefers goes back to following it.
const root = document.documentElement;
const button = document.querySelector(".scheme");
const system = matchMedia("(prefers-color-scheme: dark)");
const isDark = () => (root.dataset.theme ? root.dataset.theme === "dark" : system.matches);
const show = () => button.setAttribute("aria-pressed", isDark());

show();
system.addEventListener("change", show);
button.addEventListener("click", () => {
  const dark = !isDark();
  root.dataset.theme = dark === system.matches ? "" : dark ? "dark" : "light";
  show();
  try {
    localStorage.setItem("theme", root.dataset.theme);
  } catch {
    // Where storage is refused, the choice lasts for this page.
  }
});

// What scrolls sideways must take the focus, or a keyboard cannot scroll it.
const scrollers = new ResizeObserver((entries) => {
  for (const { target } of entries) {
    if (target.scrollWidth > target.clientWidth) target.tabIndex = 0;
    else target.removeAttribute("tabindex");
  }
});
for (const box of document.querySelectorAll("pre, table, .markdown-math")) scrollers.observe(box);
