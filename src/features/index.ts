import type { Feature } from "../render/feature.js";
import { assets } from "./assets/assets.js";
import { backlinks } from "./backlinks.js";
import { bare } from "./bare/bare.js";
import { clock } from "./clock.js";
import { copies } from "./copies.js";
import { draftMarks } from "./draft-marks.js";
import { feeds } from "./feeds/feeds.js";
import { files } from "./files.js";
import { git } from "./git.js";
import { images } from "./images/images.js";
import { include } from "./include.js";
import { languages } from "./languages/languages.js";
import { markdown } from "./markdown/markdown.js";
import { nav } from "./nav/nav.js";
import { plugins } from "./plugins.js";
import { readme } from "./readme.js";
import { redirects } from "./redirects.js";
import { related } from "./related.js";
import { search } from "./search/search.js";
import { sitemap } from "./sitemap.js";
import { strings } from "./strings.js";
import { themes } from "./themes.js";

/** Their hooks run in this order. */
// biome-ignore format: one line a feature
export const FEATURES: readonly Feature[] = [
  languages,
  strings,
  clock,
  git,
  markdown,
  readme,
  nav,
  redirects,
  copies,
  feeds,
  plugins,
  bare,
  themes,
  sitemap,
  related,
  backlinks,
  include,
  draftMarks,
  assets,
  search,
  files,
  images,
];
