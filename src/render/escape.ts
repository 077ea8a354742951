import { mask } from "../markdown/mask.js";
import { escapeHtml } from "../mustache/values.js";
import type { Job } from "./job.js";

// biome-ignore lint/suspicious/noControlCharactersInRegex: these are the characters that XML 1.0 cannot hold
const ILLEGAL_IN_XML = /[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff\p{Cs}]/gu;

export const escapeXml = (text: string): string => escapeHtml(text.replace(ILLEGAL_IN_XML, ""));

/** How `{{value}}` is escaped for each kind of text. */
export const ESCAPES: Readonly<Record<Job["target"], (text: string) => string>> = {
  html: escapeHtml,
  xml: escapeXml,
  json: (text) => JSON.stringify(text).slice(1, -1),
  text: (text) => text,
  markdown: mask,
};

export const XML_DECLARATION = '<?xml version="1.0" encoding="utf-8"?>';
