# data/menu.yaml is {{data.menu}}. The header prints it.
- { name: Blog, href: /blog/ }
- { name: Guide, href: /guide/ }
- { name: About, href: /about/ }
