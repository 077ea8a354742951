# Every key here can be printed in a template: {{site.title}}
title: Field Notes
description: Things I make, and what I learn by making them.
author: Your Name
lang: en # The layouts' own words follow it: see i18n/.

# Where the site will be published. A path, as in https://example.org/notes/, is added to every link.
url: https://example.org

use:
  images: { sizes: "(min-width: 46rem) 42rem, 100vw" }
  nav: true
  search: true
  # languages: [en, fr]

markdown: { extended: true, smartQuotes: true }

# Front matter for whole folders. A page's own front matter wins.
defaults:
  "blog/**/*.md": { layout: post }

feeds:
  feed.xml: { from: blog }

# `msite check` holds front matter to this. A ? marks a field as optional.
schema:
  "blog/**/*.md": { date: date, description: string?, tags: list?, image: string?, imageAlt: string? }
