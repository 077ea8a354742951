Skip to content: انتقل إلى المحتوى
Menu: القائمة
Language: اللغة
Dark theme: المظهر الداكن
Home: الرئيسية
Blog: المدونة
Archive: الأرشيف
Guide: الدليل
About: نبذة
Tags: الوسوم
Feed: الخلاصة
Read the blog: اقرأ المدونة
Follow the feed: تابع الخلاصة
Latest posts: أحدث المقالات
Related posts: مقالات ذات صلة
More posts: المزيد من المقالات
Newer: الأحدث
Older: الأقدم
"Page {n}": "الصفحة {n}"
"{n} posts": { zero: "لا مقالات", one: "مقالة واحدة", two: "مقالتان", few: "{n} مقالات", other: "{n} مقالة" }
"{n} min read": { one: "دقيقة للقراءة", two: "دقيقتان للقراءة", few: "{n} دقائق للقراءة", other: "{n} دقيقة للقراءة" }
On this page: في هذه الصفحة
More pages: المزيد من الصفحات
Previous: السابق
Next: التالي
Page not found: الصفحة غير موجودة
Nothing is at this address.: لا يوجد شيء في هذا العنوان.
Search: بحث
Close: إغلاق
Searching…: جارٍ البحث…
Results: النتائج
No results: لا توجد نتائج
More results: المزيد من النتائج
Search could not be loaded: تعذّر تحميل البحث
Note: ملاحظة
Tip: نصيحة
Important: مهم
Warning: تحذير
Caution: تنبيه
Danger: خطر
Info: معلومات
Details: التفاصيل
"Back to reference {n}": "العودة إلى المرجع {n}"
