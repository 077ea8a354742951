// A page at each alias, which sends the visitor on.

import { jsonFilter } from "../mustache/filters.js";
import { escapeHtml } from "../mustache/values.js";
import type { Feature, FileKind } from "../render/feature.js";
import { addressStep, subjectStep } from "../render/model.js";
import type { Subject } from "../site/page.js";

/** By the id of the page that it leads to. The script keeps the visitor's #anchor, which a refresh would drop. */
const redirect: FileKind = {
  name: "redirect",
  compute(id, context) {
    const url = context.views.page({ id }).get("url");
    const target = context.read(addressStep, "basePath") + url;
    const address = escapeHtml(target);
    return `<!doctype html>
<html lang="${escapeHtml((context.read(subjectStep, id) as Subject).locale.lang)}">
<meta charset="utf-8">
<script>location.replace(${jsonFilter(target)} + location.search + location.hash)</script>
<meta http-equiv="refresh" content="0; url=${address}">
<link rel="canonical" href="${escapeHtml(context.read(addressStep, "home") + url)}">
<title>${address}</title>
<p><a href="${address}">${address}</a></p>
</html>
`;
  },
  explain: ({ key, file }, { pages }) =>
    `redirects to ${pages.get(key)?.address?.url}, because ${file} lists it as an alias`,
};

export const redirects: Feature = {
  outputs: [redirect],
  plan: (outputs, { pages }) => [
    ...outputs,
    ...[...pages.values()].flatMap(({ id, aliases, origin: { document } }) =>
      aliases.map(({ path }) => ({
        path,
        kind: redirect.name,
        key: id,
        file: document.file,
        asked: { as: "an alias", keys: ["aliases"] },
      })),
    ),
  ],
};
