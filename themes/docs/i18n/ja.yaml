Skip to content: 本文へスキップ
Menu: メニュー
Home: ホーム
Language: 言語
Dark theme: ダークテーマ
On this page: このページの内容
Previous: 前へ
Next: 次へ
Edit this page: このページを編集
Last updated: 最終更新
Copy: コピー
Copied: コピーしました
Link to this section: このセクションへのリンク
Page not found: ページが見つかりません
Nothing is at this address.: このアドレスには何もありません。
This page has not been translated yet.: このページはまだ翻訳されていません。
Note: 注記
Tip: ヒント
Important: 重要
Warning: 警告
Caution: 注意
Danger: 危険
Info: 情報
Details: 詳細
"Back to reference {n}": 参照 {n} に戻る
Search: 検索
Searching…: 検索中…
Results: 検索結果
No results: 結果がありません
More results: さらに表示
Search could not be loaded: 検索を読み込めませんでした
Close: 閉じる
