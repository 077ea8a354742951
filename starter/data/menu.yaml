# data/menu.yaml is {{data.menu}}. The header prints it.
- { name: Blog, href: /blog/ }
- { name: Archive, href: /archive/ }
- { name: Guide, href: /guide/ }
- { name: About, href: /about/ }
