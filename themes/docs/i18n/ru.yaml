Skip to content: Перейти к содержанию
Menu: Меню
Home: Главная
Language: Язык
Dark theme: Тёмная тема
On this page: На этой странице
Previous: Назад
Next: Далее
Edit this page: Изменить страницу
Last updated: Последнее обновление
Copy: Копировать
Copied: Скопировано
Link to this section: Ссылка на этот раздел
Page not found: Страница не найдена
Nothing is at this address.: По этому адресу ничего нет.
This page has not been translated yet.: Эта страница ещё не переведена.
Note: Примечание
Tip: Совет
Important: Важно
Warning: Предупреждение
Caution: Осторожно
Danger: Опасно
Info: Информация
Details: Подробнее
"Back to reference {n}": Назад к сноске {n}
Search: Поиск
Searching…: Идёт поиск…
Results: Результаты
No results: Ничего не найдено
More results: Ещё результаты
Search could not be loaded: Не удалось загрузить поиск
Close: Закрыть
