// A shortcode as other generators spell it, and the tag that does the same here.

export interface ForeignCall {
  readonly name: string;
  /** Each value is spelt as a tag here would spell it. One that was given by its place has no key. */
  readonly arguments: readonly { readonly key: string | undefined; readonly value: string }[];
  /** Whether a closing tag follows. */
  readonly isPaired: boolean;
}

const ARGUMENT = /(?:([\p{L}_][\p{L}\p{N}_-]*)\s*(?:=|:(?!\/))\s*)?("(?:[^"\\]|\\.)*"|'[^']*'|`[^`]*`|[^\s,]+)/gu;
const AS_IT_IS = /^(?:["']|(?:true|false|-?\d+(?:\.\d+)?)$|(?:page|site|data|collections)\.[\w.]+$)/;

/** Reads `name value key="value"`. In Hugo a word without quotes is text, and elsewhere, after a key, a name. */
export function readCall(text: string, { wordsAreText = false, isPaired = false } = {}): ForeignCall | undefined {
  const [, name, rest = ""] =
    /^["']?([\p{L}\p{N}_][\p{L}\p{N}_./-]*)["']?(?:\((?=.*\)$)|[\s,]+|$)(.*)/su.exec(text.trim()) ?? [];
  if (!name || text.length > 600) return undefined;
  const inside = text.includes(`${name}(`) ? rest.slice(0, -1) : rest;
  const given = Array.from(inside.matchAll(ARGUMENT), ([, key, word = ""]) => {
    const isName = key !== undefined && !wordsAreText && /^[\w.]+$/.test(word);
    return { key, value: isName || AS_IT_IS.test(word) ? word : JSON.stringify(word.replace(/^`|`$/g, "")) };
  });
  return { name, arguments: given, isPaired };
}

/** Reads Hugo's `{{< name … >}}` or `{{% name … %}}`. `source` is the text that it stands in. */
export function readHugoCall(tag: string, source: string): ForeignCall | undefined {
  const inside = /^\{\{[<%](.*?)\/?[>%]\}\}$/s.exec(tag)?.[1];
  const call = inside === undefined ? undefined : readCall(inside, { wordsAreText: true });
  const closed = Array.from(source.matchAll(/\{\{[<%]\s*\/\s*([^\s>%]+)/g), ([, name]) => name);
  return call && { ...call, isPaired: closed.includes(call.name) };
}

/** Each argument with a key. Those that had none take the first of `offered` that are free. */
export function withKeys(
  { arguments: given }: ForeignCall,
  offered: readonly string[] = [],
): [key: string, value: string][] {
  const free = offered.filter((name) => !given.some(({ key }) => key === name));
  let unnamed = 0;
  const next = (): string => free.shift() ?? (unnamed++ ? `value${unnamed}` : "value");
  // Hugo lets a key repeat, and takes the last.
  return [...new Map(given.map(({ key, value }) => [key ?? next(), value]))];
}

export function tagFor(call: ForeignCall, offered?: readonly string[]): string {
  const inside = [call.name, ...withKeys(call, offered).map((pair) => pair.join("="))].join(" ");
  return call.isPaired ? `{{<${inside}}}…{{/${call.name}}}` : `{{>${inside}}}`;
}
