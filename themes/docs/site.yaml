use:
  nav: true
  readme: true
markdown:
  extended: true

# A site sets these to dress the theme.
logo: null
accent: null
links: []
editUrl: null
footer: null
