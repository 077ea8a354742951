export interface Alert {
  readonly kind: string;
  /** HTML. Without one it is named for its kind, and with `""` it has no title. */
  readonly title?: string | undefined;
  readonly folds?: boolean;
}

/** GitHub's markup for an alert. Only a title that nobody wrote has no `dir`, which is how it can be translated. */
export function alertHtml({ kind, title, folds }: Alert, inside: string): string {
  const [box, head] = folds ? ["details", "summary"] : ["div", "p"];
  const isDefault = title === undefined || (folds && title === "");
  const words = isDefault ? kind.charAt(0).toUpperCase() + kind.slice(1) : title;
  const heading =
    words && `<${head} class="markdown-alert-title"${isDefault ? "" : ' dir="auto"'}>${words}</${head}>\n`;
  return `<${box} class="markdown-alert markdown-alert-${kind}">\n${heading}${inside}</${box}>\n`;
}
