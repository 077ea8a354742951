# The words of the layouts, for the `t` filter. Copy this file to add a language.
Skip to content: Skip to content
Menu: Menu
Language: Language
Dark theme: Dark theme
Home: Home
Blog: Blog
Archive: Archive
Guide: Guide
About: About
Tags: Tags
Feed: Feed
Read the blog: Read the blog
Follow the feed: Follow the feed
Latest posts: Latest posts
Related posts: Related posts
More posts: More posts
Newer: Newer
Older: Older
"Page {n}": "Page {n}"
"{n} posts": { one: "{n} post", other: "{n} posts" }
"{n} min read": "{n} min read"
On this page: On this page
More pages: More pages
Previous: Previous
Next: Next
Page not found: Page not found
Nothing is at this address.: Nothing is at this address.
Search: Search
Close: Close
Searching…: Searching…
Results: Results
No results: No results
More results: More results
Search could not be loaded: Search could not be loaded
Note: Note
Tip: Tip
Important: Important
Warning: Warning
Caution: Caution
Danger: Danger
Info: Info
Details: Details
"Back to reference {n}": "Back to reference {n}"
