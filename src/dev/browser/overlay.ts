import type { Problem } from "../../problems/problem.js";

const OVERLAY = "msite-overlay";
const MOST_SHOWN = 20;

/** Styles are set from script, which a page's Content-Security-Policy allows, and words only ever as text. */
function element(name: string, style: string, ...children: (Node | string)[]): HTMLElement {
  const made = document.createElement(name);
  made.style.cssText = style;
  made.append(...children);
  return made;
}

function card({ file, line, column, message, excerpt, hint }: Problem): HTMLElement {
  return element(
    "section",
    "max-width:60rem;margin:0 auto 1rem;padding:1rem 1.25rem;background:#1d1f24;border-left:4px solid #ff7b72;border-radius:6px",
    element("div", "color:#9ecbff", [file, line, column].filter((part) => part !== null).join(":")),
    element("div", "margin:.4rem 0;font-weight:700;color:#ffb3ad", message),
    excerpt ? element("pre", "margin:.75rem 0;overflow:auto;font:inherit", excerpt) : "",
    hint ? element("div", "color:#a5e3a9;white-space:pre-wrap", hint) : "",
  );
}

/** Shows errors over the page. With none, the overlay goes. */
export function showErrors(errors: readonly Problem[]): void {
  document.querySelector(OVERLAY)?.remove();
  if (errors.length === 0) return;
  const host = document.createElement(OVERLAY);
  const close = element(
    "button",
    "display:block;margin:0 auto 1rem;padding:.3rem 1rem;font:inherit;cursor:pointer",
    "Hide",
  );
  close.addEventListener("click", () => host.remove());
  const more =
    errors.length > MOST_SHOWN ? element("p", "text-align:center", `and ${errors.length - MOST_SHOWN} more`) : "";
  const style =
    "all:initial;position:fixed;inset:0;z-index:2147483647;overflow:auto;overflow-wrap:anywhere;padding:2rem 1rem;background:#000c;color:#f0f0f0;font:14px/1.5 ui-monospace,monospace";
  const panel = element("div", style, ...errors.slice(0, MOST_SHOWN).map(card), more, close);
  panel.setAttribute("role", "alert");
  host.attachShadow({ mode: "open" }).append(panel);
  document.documentElement.append(host);
}
