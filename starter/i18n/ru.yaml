Skip to content: Перейти к содержанию
Menu: Меню
Language: Язык
Dark theme: Тёмная тема
Home: Главная
Blog: Блог
Archive: Архив
Guide: Руководство
About: Обо мне
Tags: Метки
Feed: Лента
Read the blog: Читать блог
Follow the feed: Подписаться на ленту
Latest posts: Последние записи
Related posts: Похожие записи
More posts: Другие записи
Newer: Новее
Older: Старее
"Page {n}": "Страница {n}"
"{n} posts": { one: "{n} запись", few: "{n} записи", many: "{n} записей", other: "{n} записи" }
"{n} min read": "{n} мин чтения"
On this page: На этой странице
More pages: Другие страницы
Previous: Назад
Next: Далее
Page not found: Страница не найдена
Nothing is at this address.: По этому адресу ничего нет.
Search: Поиск
Close: Закрыть
Searching…: Идёт поиск…
Results: Результаты
No results: Ничего не найдено
More results: Ещё результаты
Search could not be loaded: Не удалось загрузить поиск
Note: Примечание
Tip: Совет
Important: Важно
Warning: Предупреждение
Caution: Осторожно
Danger: Опасно
Info: Информация
Details: Подробнее
"Back to reference {n}": "Назад к сноске {n}"
