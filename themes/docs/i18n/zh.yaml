Skip to content: 跳到正文
Menu: 菜单
Home: 首页
Language: 语言
Dark theme: 深色主题
On this page: 本页内容
Previous: 上一页
Next: 下一页
Edit this page: 编辑此页
Last updated: 最后更新
Copy: 复制
Copied: 已复制
Link to this section: 本节的链接
Page not found: 找不到页面
Nothing is at this address.: 此地址没有内容。
This page has not been translated yet.: 此页面尚未翻译。
Note: 注意
Tip: 提示
Important: 重要
Warning: 警告
Caution: 小心
Danger: 危险
Info: 信息
Details: 详情
"Back to reference {n}": 返回引用 {n}
Search: 搜索
Searching…: 正在搜索…
Results: 结果
No results: 没有结果
More results: 更多结果
Search could not be loaded: 无法加载搜索
Close: 关闭
