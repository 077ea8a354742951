Skip to content: Aller au contenu
Menu: Menu
Language: Langue
Dark theme: Thème sombre
Home: Accueil
Blog: Blog
Archive: Archives
Guide: Guide
About: À propos
Tags: Étiquettes
Feed: Flux
Read the blog: Lire le blog
Follow the feed: Suivre le flux
Latest posts: Derniers articles
Related posts: Articles liés
More posts: Autres articles
Newer: Plus récent
Older: Plus ancien
"Page {n}": "Page {n}"
"{n} posts": { one: "{n} article", other: "{n} articles" }
"{n} min read": "{n} min de lecture"
On this page: Sur cette page
More pages: Autres pages
Previous: Précédent
Next: Suivant
Page not found: Page introuvable
Nothing is at this address.: Il n’y a rien à cette adresse.
Search: Rechercher
Close: Fermer
Searching…: Recherche…
Results: Résultats
No results: Aucun résultat
More results: Plus de résultats
Search could not be loaded: Impossible de charger la recherche
Note: Remarque
Tip: Astuce
Important: Important
Warning: Avertissement
Caution: Attention
Danger: Danger
Info: Info
Details: Détails
"Back to reference {n}": "Retour à l’appel {n}"
