// MkDocs' `=== "Title"` and VitePress's `::: code-group`. Tabs are radio buttons, so arrow keys work and no script is needed.
import type { Parser, Token } from "marked";
import { digest } from "../../content/digest.js";
import { betweenColons, blocksOf, indentedUnder, withoutHtml } from "../containers.js";
import { languageOf, optionsOf } from "../fence-info.js";
import type { SiteLexer } from "../lexer.js";
import { blockRule, type Syntax } from "../syntax.js";

interface Tabs {
  readonly titles: Token[][];
  readonly panels: Token[][];
  readonly chosen: number;
}

const CODE_GROUP = /^ {0,3}:{3,}[ \t]*code-group[ \t]*\n/;
/** `===+` is the tab that starts chosen, and `===!` starts another set. */
const TAB = /^((?:[ \t]*\n)*)( {0,3})===([!+]{0,2})[ \t]+"(.*)"[ \t]*(?=\n|$)/;

function readTabs(source: string, lexer: SiteLexer): Token | undefined {
  if (!/^ {0,3}===/.test(source)) return undefined;
  const titles: Token[][] = [];
  const panels: Token[][] = [];
  let chosen = 0;
  let end = 0;
  for (;;) {
    const [line, gap = "", indent = "", flags = "", title = ""] = TAB.exec(source.slice(end)) ?? [];
    if (!line || (end > 0 && flags.includes("!"))) break;
    const { raw, inside } = indentedUnder(source.slice(end + gap.length), indent.length + 4);
    if (flags.includes("+")) chosen = titles.length;
    titles.push(lexer.inline(title));
    panels.push(blocksOf(inside, lexer));
    end += gap.length + raw.length;
  }
  return end > 0 ? { type: "tabs", raw: source.slice(0, end), titles, panels, chosen } : undefined;
}

function readCodeGroup(source: string, lexer: SiteLexer): Token | undefined {
  const container = CODE_GROUP.test(source) && betweenColons(source, lexer);
  return container ? { type: "codeGroup", raw: container.raw, tokens: blocksOf(container.inside, lexer) } : undefined;
}

/** Each fence starts a tab. Other blocks stay with the fence above them, or before the tabs. */
function splitAtFences(blocks: readonly Token[]): Tabs & { before: Token[] } {
  const before: Token[] = [];
  const titles: Token[][] = [];
  const panels: Token[][] = [];
  for (const block of blocks) {
    if (block.type === "code") {
      const text = optionsOf(block.lang ?? "").title ?? (languageOf(block.lang ?? "") || String(titles.length + 1));
      titles.push([{ type: "text", raw: text, text }]);
      panels.push([{ ...block, isInTab: true }]);
    } else (panels.at(-1) ?? before).push(block);
  }
  return { before, titles, panels, chosen: 0 };
}

function tabsHtml({ titles, panels, chosen }: Tabs, name: string, parser: Parser): string {
  const parts = titles.map((title, at) => {
    const input = `<input type="radio" name="${name}"${at === chosen ? " checked" : ""}>`;
    const label = `<label class="markdown-tab">${input}${parser.parseInline(withoutHtml(title))}</label>`;
    return `${label}\n<div class="markdown-tab-panel">\n${parser.parse(panels[at] ?? [])}</div>\n`;
  });
  return parts.length > 0 ? `<div class="markdown-tabs">\n${parts.join("")}</div>\n` : "";
}

export const tabs: Syntax = {
  mark: /===[!+]*[ \t]+"|code-group/,
  interrupts: /===[!+]*[ \t]+"|:{3,}[ \t]*code-group/,
  extension() {
    let sets = 0;
    // A list of posts shows several bodies at once, whose sets must not share a name.
    const nameOf = (raw: string): string => `tabs-${digest(raw).slice(0, 6)}-${++sets}`;
    return {
      hooks: {
        preprocess(markdown) {
          sets = 0;
          return markdown;
        },
      },
      extensions: [
        {
          ...blockRule("tabs", readTabs),
          childTokens: ["titles", "panels"],
          renderer({ raw, titles, panels, chosen }) {
            return tabsHtml({ titles, panels, chosen }, nameOf(raw), this.parser);
          },
        },
        {
          ...blockRule("codeGroup", readCodeGroup),
          renderer({ raw, tokens = [] }) {
            const group = splitAtFences(tokens);
            return this.parser.parse(group.before) + tabsHtml(group, nameOf(raw), this.parser);
          },
        },
      ],
    };
  },
};
