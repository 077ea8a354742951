import fc from "fast-check";
import { parseFragment } from "parse5";
import { expect, test } from "vitest";
import { codeRanges } from "#lib/markdown/code-ranges.js";
import { Markdown } from "#lib/markdown/markdown.js";
import { EXTENDED, extended } from "../support/markdown.js";
import { holds, soup } from "../support/property.js";

const indent = (text, by) => text.replace(/^/gm, " ".repeat(by));
const CONTAINERS = [
  (text) => text.replace(/^/gm, "> "),
  (text) => `- ${indent(text, 2).slice(2)}`,
  (text) => `::: tip\n${text}\n:::`,
  (text) => `!!! tip\n${indent(text, 4)}`,
  (text) => `??? tip "A"\n\n${indent(text, 4)}`,
  (text) => `> [!tip] A\n${text.replace(/^/gm, "> ")}`,
  (text) => `=== "A"\n\n${indent(text, 4)}`,
  (text) => `Term\n:   ${indent(text, 4).slice(4)}`,
];
const BLOCKS = [
  "a X",
  "a `X` b",
  "`a\nX`",
  "```js\nX\n```",
  "~~~\n:::\nX\n~~~",
  '~~~js title="a render b"\nX\n~~~',
  "<div>\n`X`\n</div>",
  "a $X$ b",
  "$5 X $6",
  "$$\na\n- X\n$$",
  "a\n$$\n# X\n$$",
  "::: tip `X`\n:::",
  "==`X`==",
];

test("the scan for code and maths agrees with the renderer, however blocks nest", () => {
  const nested = fc
    .tuple(fc.constantFrom(...BLOCKS), fc.array(fc.constantFrom(...CONTAINERS), { maxLength: 4 }))
    .map(([text, containers]) => containers.reduce((inner, wrap) => wrap(inner), text));
  holds(2000, fc.array(nested, { maxLength: 2 }), nested, (before, last) => {
    const text = [...before.map((block) => block.replace("X", "x")), last.replace("X", "Z")].join("\n\n***\n\n");
    const at = text.indexOf("Z");
    const html = extended(text).replace(/<!--.*?-->| name="[^"]*"/g, "");
    expect(
      codeRanges(text, EXTENDED).some(([start, end]) => start <= at && at < end),
      text,
    ).toBe(/<(code|math)(?:(?!<\/\1>).)*Z/s.test(html));
  });
});

test.each(["${{a}} and ${{b}}", "${{a}}-${{b}}", "${{a}}/${{b}}"])("the tags of the prices %s are run", (text) => {
  expect(codeRanges(text, EXTENDED)).toEqual([]);
});

const MARKS = [
  ...'*_`[]{}$=:~|#>-!\\"\t',
  ...[
    "\n",
    "\n",
    "\n\n",
    " ",
    " ",
    "    ",
    "- ",
    "> ",
    "1. ",
    "- [ ] ",
    "# ",
    "```",
    "\n---\n",
    "\n|-|\n",
    "[^1]",
    "[^1]: ",
  ],
  ...[
    "::: tip",
    "\n:::\n",
    "::: code-group\n",
    '!!! a "b"',
    "??? a\n    ",
    "> [!a]- ",
    '=== "a"',
    "\n: ",
    "{: .a}",
    "{#a}",
  ],
  ...[
    "[[",
    "]]",
    "![[a]]",
    "$$",
    "$a$",
    "==",
    ":tea:",
    "**",
    "。",
    "次",
    "[a](b)",
    "![a](b)",
    " {1} linenums",
    "mermaid",
  ],
];

test("fuzz: any mix of marks gives well-formed HTML, and ranges in order", () => {
  holds(4000, soup(MARKS, 30), (text) => {
    const html = extended(text);
    const faults = [];
    parseFragment(html, { onParseError: ({ code }) => faults.push(code) });
    expect(faults.filter((code) => code !== "noncharacter-in-input-stream")).toEqual([]);
    for (const name of ["div", "details", "dl", "span", "p", "mark"]) {
      expect(html.split(new RegExp(`<${name}[ >]`)).length, name).toBe(html.split(`</${name}>`).length);
    }
    const edges = [0, ...codeRanges(text, EXTENDED).flat(), text.length];
    expect(edges).toEqual(edges.toSorted((a, b) => a - b));
  });
});

test("fuzz: no word is lost or repeated among the marks", () => {
  const starts = [
    "",
    "",
    "- ",
    "> ",
    "    ",
    "  ",
    ": ",
    "::: a ",
    '!!! a "b"\n    ',
    '=== "a"\n    ',
    "> [!a] ",
    "# ",
  ];
  const between = ["\n", "\n", "\n\n", "\n:::\n", "\n{: .a}\n", "\n::: code-group\n"];
  const line = fc.tuple(soup(starts, 2), fc.constantFrom(...between));
  holds(4000, fc.array(line, { maxLength: 8 }), (lines) => {
    const text = lines.map(([start, end], at) => `${start}w${at} ${end}`).join("");
    const words = extended(text)
      .replace(/<[^>]*>/g, "")
      .match(/w\d/g);
    expect(words ?? [], text).toEqual(lines.map((_, at) => `w${at}`));
  });
});

test("text without the new marks reads the same with every key on, whatever else the page holds", () => {
  const plain = new Markdown({ highlight: true });
  const allMarks =
    '::: a\n:::\n\n=== "a"\n\na\n: b\n\n# a {#b}\n\n[[a]] $a$ :tea: ==a== **。**次\n\n~~~a {1}\n~~~\n\n<hr>\n\n';
  const pieces = [
    "`a`",
    ..."*_()!<>&\\@.,|-\t",
    "\n",
    "\n\n",
    " ",
    "c d",
    "- ",
    "> ",
    "\n---\n",
    "[l](/u)",
    "http://a.b",
    "a@b.c",
    "  \n",
  ];
  holds(3000, soup(pieces, 20), (text) => {
    expect(extended(allMarks + text).split(/<hr>(.*)/s)[1]).toBe(plain.render(`<hr>\n\n${text}`, "f").slice(4));
  });
});

test("containers nested too deep are refused", () => {
  expect(() => extended(`${"::: a\n".repeat(300)}${":::\n".repeat(300)}`)).toThrow("nested more than 256 deep");
});

test("fuzz: a text reads the same whichever other marks its page holds", () => {
  const others = '::: z\n:::\n\n=== "z"\n\nz\n: z\n\n# z {#z}\n\n[[z]] $z$ :tea: ==z== **。**次\n\n~~~z {1}\n~~~\n\n';
  const ending = (text) => extended(text).replace(/^.*?<hr>| name="[^"]*"/gs, "");
  holds(3000, soup([...MARKS, "{a=b}", " ^a-12345", "1~2", "{a}"], 12), (text) => {
    expect(ending(`<hr>\n\n${text}`)).toBe(ending(`${others}<hr>\n\n${text}`));
  });
});
