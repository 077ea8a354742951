Skip to content: Aller au contenu
Menu: Menu
Home: Accueil
Language: Langue
Dark theme: Thème sombre
On this page: Sur cette page
Previous: Précédent
Next: Suivant
Edit this page: Modifier cette page
Last updated: Dernière mise à jour
Copy: Copier
Copied: Copié
Link to this section: Lien vers cette section
Page not found: Page introuvable
Nothing is at this address.: Il n’y a rien à cette adresse.
This page has not been translated yet.: Cette page n’a pas encore été traduite.
Note: Remarque
Tip: Astuce
Important: Important
Warning: Avertissement
Caution: Attention
Danger: Danger
Info: Info
Details: Détails
"Back to reference {n}": Retour à l’appel {n}
Search: Rechercher
Searching…: Recherche…
Results: Résultats
No results: Aucun résultat
More results: Plus de résultats
Search could not be loaded: La recherche n’a pas pu être chargée
Close: Fermer
