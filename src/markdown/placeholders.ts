// Markdown is a function of its text alone. What needs the site is left as two comments round its stand-in HTML,
// for a feature to fill. They hold a noncharacter that no text keeps, so an author cannot write one.
const SIGN = "\u{3fffe}";

type Kind = "wikilink" | "formula";

export const withoutPlaceholders = (text: string): string => text.replaceAll(SIGN, "\ufffd");

export function placeholder(kind: Kind, values: readonly string[], standIn: string): string {
  return `<!--${SIGN}${kind} ${Buffer.from(JSON.stringify(values)).toString("base64")}-->${standIn}<!--${SIGN}-->`;
}

export function fillPlaceholders(
  html: string,
  kind: Kind,
  fill: (values: readonly string[], standIn: string, at: number) => string,
): string {
  if (!html.includes(SIGN)) return html;
  const pattern = new RegExp(`<!--${SIGN}${kind} ([\\w+/=]*)-->(.*?)<!--${SIGN}-->`, "gs");
  return html.replace(pattern, (_, values: string, standIn: string, at: number) =>
    fill(JSON.parse(Buffer.from(values, "base64").toString()), standIn, at),
  );
}
