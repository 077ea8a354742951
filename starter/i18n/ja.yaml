Skip to content: 本文へスキップ
Menu: メニュー
Language: 言語
Dark theme: ダークテーマ
Home: ホーム
Blog: ブログ
Archive: アーカイブ
Guide: ガイド
About: このサイトについて
Tags: タグ
Feed: フィード
Read the blog: ブログを読む
Follow the feed: フィードを購読
Latest posts: 最新の記事
Related posts: 関連記事
More posts: その他の記事
Newer: 新しい記事
Older: 古い記事
"Page {n}": "{n}ページ"
"{n} posts": "{n}件の記事"
"{n} min read": "{n}分で読めます"
On this page: このページの内容
More pages: その他のページ
Previous: 前へ
Next: 次へ
Page not found: ページが見つかりません
Nothing is at this address.: このアドレスには何もありません。
Search: 検索
Close: 閉じる
Searching…: 検索中…
Results: 検索結果
No results: 見つかりませんでした
More results: さらに表示
Search could not be loaded: 検索を読み込めませんでした
Note: 注記
Tip: ヒント
Important: 重要
Warning: 警告
Caution: 注意
Danger: 危険
Info: 情報
Details: 詳細
"Back to reference {n}": "参照 {n} に戻る"
