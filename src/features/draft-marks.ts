// In `dev`, a page that a build would leave out says so.
import { escapeHtml } from "../mustache/values.js";
import type { Feature } from "../render/feature.js";

const STYLE =
  "all:initial;position:fixed;z-index:2147483646;inset:auto auto .75rem .75rem;padding:.3rem .7rem;border-radius:1rem;background:#ffd866;color:#1d1f24;font:600 13px system-ui,sans-serif;pointer-events:none";

export const draftMarks: Feature = {
  page(html, { withheld }, { isLive }) {
    if (!isLive || !withheld) return html;
    const label = withheld.replace(/^(?:a )?(.)/, (_, letter) => letter.toUpperCase());
    const mark = `<aside lang="en" dir="ltr" aria-label="Preview" style="${STYLE}">${escapeHtml(label)}: not published</aside>`;
    const end = html.lastIndexOf("</body>");
    return end < 0 ? html + mark : html.slice(0, end) + mark + html.slice(end);
  },
};
