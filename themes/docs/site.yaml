use:
  nav: true
  readme: true
  search: true
  images: { sizes: "(min-width: 50rem) 46rem, 100vw" }
markdown:
  extended: true

# A site sets these to dress the theme.
logo: null
accent: null
links: []
editUrl: null
footer: null
