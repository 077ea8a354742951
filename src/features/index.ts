import type { Feature } from "../render/feature.js";
import { assets } from "./assets/assets.js";
import { copies } from "./copies.js";
import { feeds } from "./feeds/feeds.js";
import { markdown } from "./markdown/markdown.js";
import { nav } from "./nav/nav.js";
import { plugins } from "./plugins.js";
import { readme } from "./readme.js";
import { redirects } from "./redirects.js";
import { sitemap } from "./sitemap.js";

/** Their hooks run in this order. */
// biome-ignore format: one line a feature
export const FEATURES: readonly Feature[] = [
  markdown,
  readme,
  nav,
  redirects,
  copies,
  feeds,
  plugins,
  sitemap,
  assets,
];
