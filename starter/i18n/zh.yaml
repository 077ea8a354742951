Skip to content: 跳到正文
Menu: 菜单
Language: 语言
Dark theme: 深色主题
Home: 首页
Blog: 博客
Archive: 归档
Guide: 指南
About: 关于
Tags: 标签
Feed: 订阅源
Read the blog: 阅读博客
Follow the feed: 订阅更新
Latest posts: 最新文章
Related posts: 相关文章
More posts: 更多文章
Newer: 较新
Older: 较早
"Page {n}": "第 {n} 页"
"{n} posts": "{n} 篇文章"
"{n} min read": "阅读约 {n} 分钟"
On this page: 本页内容
More pages: 更多页面
Previous: 上一页
Next: 下一页
Page not found: 找不到页面
Nothing is at this address.: 此地址没有内容。
Search: 搜索
Close: 关闭
Searching…: 正在搜索…
Results: 结果
No results: 没有结果
More results: 更多结果
Search could not be loaded: 无法加载搜索
Note: 注意
Tip: 提示
Important: 重要
Warning: 警告
Caution: 小心
Danger: 危险
Info: 信息
Details: 详情
"Back to reference {n}": "返回引用 {n}"
