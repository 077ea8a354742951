// Shortcodes whose arguments and insides read other values, and a partial that can come to have a tag's whole text as its name.
export default ({ pick }) => ({
  layoutParts: [
    "{{>chip label=site.title item=previous}}",
    "{{#collections.blog}}{{<frame kind=(slug | upper)}}{{subtitle}}{{/frame}}{{/collections.blog}}",
  ],
  bodyParts: ["{{>chip label=1}}", '{{<frame kind="tip"}}\n**{{site.title}}** {{>chip label=slug}}\n{{/frame}}\n'],
  required: {
    "partials/chip.mustache": () => pick("{{label}}", "{{item.title}}{{label}}", "plain"),
    "partials/frame.mustache": () =>
      `<div class="{{kind}}">\n\n${pick("{{{@inner}}}", "{{#@inner}}some{{/@inner}}", "")}\n\n</div>\n`,
  },
  optional: { "partials/chip label=1.mustache": () => pick("whole", "{{slug}}") },
});
