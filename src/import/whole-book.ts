// A page that shows every page of a manual, in the order of the navigation.
import { mark } from "./body/marks.js";

export const WHOLE_BOOK = mark({ plain: "", tag: "{{#nav.items}}\n{{>whole-chapter}}\n{{/nav.items}}\n" });

const ANCHOR = '{{#page.anchors | get: source}}<a id="{{.}}"></a>{{/page.anchors}}\n';

/** The partial that it needs. The page's `anchors` give some chapters one more id, by their sources. */
export const wholeChapter = (hasAnchors: boolean): [path: string, text: string] => [
  "partials/whole-chapter.mustache",
  `{{#url}}
{{#collections.all | where: "url", url}}
${hasAnchors ? ANCHOR : ""}{{^isCurrent}}{{{content}}}{{/isCurrent}}
{{/collections.all}}
{{/url}}
{{#children}}
{{>whole-chapter}}
{{/children}}
`,
];
