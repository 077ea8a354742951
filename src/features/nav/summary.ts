// SUMMARY.md, as mdBook and GitBook write it: nested lists of links, under headings that name the parts.
import { Lexer, Parser, type Token, type Tokens } from "marked";
import { headingText } from "../../html/outline.js";
import { locator } from "../../mustache/scan.js";
import { type Problem, type Where, warning } from "../../problems/problem.js";
import type { Aside } from "../../site/page.js";
import type { Line } from "./outline.js";

const textOf = (tokens: Token[]): string => headingText(Parser.parseInline(tokens));

const linksIn = (tokens: readonly Token[]): Tokens.Link[] =>
  tokens.flatMap((token) =>
    token.type === "link" ? (token as Tokens.Link) : "tokens" in token ? linksIn(token.tokens ?? []) : [],
  );

export function linesOfSummary(file: string, { text, line }: Aside, problems: Problem[]): Line[] {
  const positionAt = locator(text, line);
  let offset = 0;
  /** Tokens have no places, but they come in the order of the text. */
  const whereOf = ({ raw }: Token): Where => {
    const first = raw.split("\n")[0] as string;
    const found = text.indexOf(first, offset);
    if (found >= 0) offset = found + first.length;
    return { file, ...positionAt(found >= 0 ? found : offset) };
  };
  const lineOfLink = (link: Tokens.Link, below: () => Line[] = () => []): Line => ({
    title: textOf(link.tokens) || undefined,
    target: link.href || undefined,
    where: whereOf(link),
    children: below(),
  });
  const linesOfItem = ({ tokens }: Tokens.ListItem): Line[] => {
    const label = tokens.find(({ type }) => type === "text" || type === "paragraph") as Tokens.Paragraph | undefined;
    const below = (): Line[] => tokens.flatMap(linesOfList);
    if (!label) return below();
    const [link] = linksIn([label]);
    if (link) return [lineOfLink(link, below)];
    const [where, children] = [whereOf(label), below()];
    if (label.raw.includes("](")) {
      const hint = "where a path has spaces, write it as [Title](<my page.md>)";
      problems.push(warning("nav", where, "this is not a link, so it leads to no page", hint));
    }
    return [{ title: textOf(label.tokens), target: undefined, children, where }];
  };
  const linesOfList = (token: Token): Line[] =>
    token.type === "list" ? (token as Tokens.List).items.flatMap(linesOfItem) : [];

  const lines: Line[] = [];
  let part = lines;
  const blocks = Lexer.lex(text).filter(({ type }) => type !== "space" && type !== "html");
  for (const [at, block] of blocks.entries()) {
    if (block.type === "heading") {
      // The file's own title.
      if (at === 0 && block.depth === 1) continue;
      part = [];
      const [link] = linksIn([block]);
      const title = textOf((block as Tokens.Heading).tokens);
      lines.push({ title, target: link?.href || undefined, children: part, where: whereOf(block) });
    } else if (block.type === "list") part.push(...linesOfList(block));
    else {
      // A rule ends a part, and so does a link outside the lists.
      const links = linksIn([block]);
      if (block.type === "hr" || links.length > 0) part = lines;
      lines.push(...links.map((link) => lineOfLink(link)));
    }
  }
  return lines;
}
