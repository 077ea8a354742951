const OPENS_AFTER = /[\s([{“‘«¿¡]/;
/** After these a quote may face either way, as in broken-off speech, or in scripts that have no spaces. */
const UNDECIDED_AFTER = /[-—–/:=\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}ー、。，：；！？（「]/u;
const CLOSES_BEFORE = /^[\s.,;:!?)\]}]/;
/** What follows an apostrophe that stands for letters left out: '90s, 'tis, rock 'n' roll. */
const ELISION = /^(?:n\b|(?:\d\ds|tis|twas|em|til)\b(?!'))/i;
/** '99 is a year, unless the quote closes: '99 red balloons'. */
const SHORT_YEAR = /^\d\d\b(?![^']*(?<!\s)'(?!\w))/;
const LOOK_AHEAD = 80;

/** Curls the quotes of one block, whose text comes in pieces. */
export class SmartQuotes {
  #previous = " ";
  readonly #isOpen = { '"': false, "'": false };

  /** Notes something that is not text, as the character that it is like. */
  pass(character: string): void {
    this.#previous = character;
  }

  curl(text: string): string {
    let curled = { at: -1, letter: this.#previous };
    const result = text.replace(/["']/g, (quote, at: number) => {
      const before = curled.at === at - 1 ? curled.letter : (text[at - 1] as string);
      const opens = this.#opens(quote as '"' | "'", before, text.slice(at + 1, at + LOOK_AHEAD));
      curled = { at, letter: quote === '"' ? (opens ? "“" : "”") : opens ? "‘" : "’" };
      return curled.letter;
    });
    this.#previous = result.at(-1) ?? this.#previous;
    return result;
  }

  #opens(quote: '"' | "'", before: string, after: string): boolean {
    const startsWord = OPENS_AFTER.test(before);
    const isApostrophe = startsWord ? ELISION.test(after) || SHORT_YEAR.test(after) : /^[a-z]{1,2}\b/.test(after);
    if (quote === "'" && isApostrophe) return false;
    const isOpen = this.#isOpen[quote];
    const opens = startsWord
      ? !(isOpen && /^\s/.test(after))
      : UNDECIDED_AFTER.test(before) && !isOpen && !CLOSES_BEFORE.test(after);
    this.#isOpen[quote] = opens;
    return opens;
  }
}
