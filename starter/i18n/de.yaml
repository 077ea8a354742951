Skip to content: Zum Inhalt springen
Menu: Menü
Language: Sprache
Dark theme: Dunkles Design
Home: Startseite
Blog: Blog
Archive: Archiv
Guide: Anleitung
About: Über mich
Tags: Schlagwörter
Feed: Feed
Read the blog: Zum Blog
Follow the feed: Feed abonnieren
Latest posts: Neueste Beiträge
Related posts: Ähnliche Beiträge
More posts: Weitere Beiträge
Newer: Neuer
Older: Älter
"Page {n}": "Seite {n}"
"{n} posts": { one: "{n} Beitrag", other: "{n} Beiträge" }
"{n} min read": "{n} Min. Lesezeit"
On this page: Auf dieser Seite
More pages: Weitere Seiten
Previous: Zurück
Next: Weiter
Page not found: Seite nicht gefunden
Nothing is at this address.: Unter dieser Adresse gibt es nichts.
Search: Suchen
Close: Schließen
Searching…: Suche läuft…
Results: Ergebnisse
No results: Keine Ergebnisse
More results: Weitere Ergebnisse
Search could not be loaded: Die Suche konnte nicht geladen werden
Note: Hinweis
Tip: Tipp
Important: Wichtig
Warning: Warnung
Caution: Vorsicht
Danger: Gefahr
Info: Info
Details: Details
"Back to reference {n}": "Zurück zu Verweis {n}"
