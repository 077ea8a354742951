# Every key here can be printed in a template: {{site.title}}
title: Field Notes
description: Things I make, and what I learn by making them.
author: Your Name
lang: en

# Where the site will be published. A path, as in https://example.org/notes/, is added to every link.
url: https://example.org

# Front matter for whole folders. A later glob wins, and a page's own front matter wins over all.
defaults:
  "blog/**/*.md": { layout: post }
  "guide/**": { layout: guide }

feeds:
  feed.xml: { from: blog }

markdown:
  smartQuotes: true

# `msite check` holds front matter to this. A ? marks a field as optional.
schema:
  "blog/**/*.md": { date: date, description: string?, tags: list?, image: string? }
