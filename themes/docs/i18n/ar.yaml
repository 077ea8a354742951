Skip to content: انتقل إلى المحتوى
Menu: القائمة
Home: الرئيسية
Language: اللغة
Dark theme: المظهر الداكن
On this page: في هذه الصفحة
Previous: السابق
Next: التالي
Edit this page: عدّل هذه الصفحة
Last updated: آخر تحديث
Copy: نسخ
Copied: تم النسخ
Link to this section: رابط إلى هذا القسم
Page not found: الصفحة غير موجودة
Nothing is at this address.: لا يوجد شيء في هذا العنوان.
This page has not been translated yet.: لم تُترجم هذه الصفحة بعد.
Note: ملاحظة
Tip: نصيحة
Important: مهم
Warning: تحذير
Caution: تنبيه
Danger: خطر
Info: معلومات
Details: التفاصيل
"Back to reference {n}": العودة إلى المرجع {n}
Search: بحث
Searching…: جارٍ البحث…
Results: النتائج
No results: لا توجد نتائج
More results: مزيد من النتائج
Search could not be loaded: تعذّر تحميل البحث
Close: إغلاق
