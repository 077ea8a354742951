title: My manual
# url: https://example.org/

use:
  theme: docs

# accent: "#0b6bcb"
# logo: /logo.svg                # a file in public/
# editUrl: https://github.com/you/project/edit/main/content/{path}
# footer: Made with care
