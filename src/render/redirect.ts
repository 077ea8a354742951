import { escapeHtml } from "../mustache/values.js";

/** The page that stands at an alias. `url` includes the base path; `canonical` is the same in full, where the site has a URL. */
export function renderRedirect(url: string, canonical: string, lang: string): string {
  const address = escapeHtml(url);
  return `<!doctype html>
<html lang="${escapeHtml(lang)}">
<meta charset="utf-8">
<meta http-equiv="refresh" content="0; url=${address}">
<link rel="canonical" href="${escapeHtml(canonical)}">
<title>${address}</title>
<p><a href="${address}">${address}</a></p>
</html>
`;
}
