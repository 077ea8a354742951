Skip to content: Skip to content
Menu: Menu
Home: Home
Language: Language
Dark theme: Dark theme
On this page: On this page
Previous: Previous
Next: Next
Edit this page: Edit this page
Last updated: Last updated
Copy: Copy
Copied: Copied
Link to this section: Link to this section
Page not found: Page not found
Nothing is at this address.: Nothing is at this address.
This page has not been translated yet.: This page has not been translated yet.
Note: Note
Tip: Tip
Important: Important
Warning: Warning
Caution: Caution
Danger: Danger
Info: Info
Details: Details
"Back to reference {n}": "Back to reference {n}"
Search: Search
Searching…: Searching…
Results: Results
No results: No results
More results: More results
Search could not be loaded: Search could not be loaded
Close: Close
