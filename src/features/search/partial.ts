// The text of the built-in `{{>search}}`. Its styles and its first script are in it, so that a page fetches nothing.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { PACKAGE_ROOT } from "../../store/version.js";

const read = (path: string): string => readFileSync(join(PACKAGE_ROOT, path), "utf8");

export const browserScript = (name: string): string => read(`lib/features/search/browser/${name}.js`);

/** Every page carries this, and in Markdown a blank or an indented line would end it. */
const oneLine = (text: string): string => text.replace(/^\s*\/\/.*|\/\*[\s\S]*?\*\//gm, "").replace(/\s*\n\s*/g, "");

function assemble(): string {
  const styles = oneLine(read("assets/search.css")).replace(/(?<=[:,]) | (?=\{)|;(?=\})/g, "");
  const script = oneLine(browserScript("open")).replace("export {};", "");
  return `${oneLine(read("assets/search.mustache"))}\n`
    .replace("<style>", () => `<style>${styles}`)
    .replace("</script>", () => `${script}</script>`);
}

let text: string | undefined;

export function searchPartial(): string {
  text ??= assemble();
  return text;
}
