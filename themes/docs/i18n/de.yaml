Skip to content: Zum Inhalt springen
Menu: Menü
Home: Startseite
Language: Sprache
Dark theme: Dunkles Design
On this page: Auf dieser Seite
Previous: Zurück
Next: Weiter
Edit this page: Diese Seite bearbeiten
Last updated: Zuletzt aktualisiert
Copy: Kopieren
Copied: Kopiert
Link to this section: Link zu diesem Abschnitt
Page not found: Seite nicht gefunden
Nothing is at this address.: Unter dieser Adresse gibt es nichts.
This page has not been translated yet.: Diese Seite wurde noch nicht übersetzt.
Note: Hinweis
Tip: Tipp
Important: Wichtig
Warning: Warnung
Caution: Vorsicht
Danger: Gefahr
Info: Info
Details: Details
"Back to reference {n}": Zurück zu Verweis {n}
Search: Suchen
Searching…: Suche läuft …
Results: Ergebnisse
No results: Keine Ergebnisse
More results: Weitere Ergebnisse
Search could not be loaded: Die Suche konnte nicht geladen werden
Close: Schließen
