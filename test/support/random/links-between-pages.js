// The filters that look at other pages and files: related, backlinks and include.
export default ({ pick, below }) => ({
  layoutParts: ["{{#page | related | limit: 2}}{{title}}{{/page}}", "{{#page | backlinks}}{{url}}{{/page}}"],
  bodyParts: ["{{#page | backlinks}}[{{slug}}]({{url}}){{/page}}", `{{"/code/a.rs" | include${pick("", ': "main"')}}}`],
  required: { "code/a.rs": () => `// ${below(2)}\n// ANCHOR: main\nlet a = ${below(2)};\n// ANCHOR_END: main\n` },
});
