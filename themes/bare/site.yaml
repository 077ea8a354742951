# What lies between a bare folder of Markdown and the docs theme.
use:
  theme: docs
taxonomies: []
