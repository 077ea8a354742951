Skip to content: Saltar al contenido
Menu: Menú
Language: Idioma
Dark theme: Tema oscuro
Home: Inicio
Blog: Blog
Archive: Archivo
Guide: Guía
About: Acerca de
Tags: Etiquetas
Feed: Feed
Read the blog: Leer el blog
Follow the feed: Seguir el feed
Latest posts: Últimas entradas
Related posts: Entradas relacionadas
More posts: Más entradas
Newer: Más reciente
Older: Más antiguo
"Page {n}": "Página {n}"
"{n} posts": { one: "{n} entrada", other: "{n} entradas" }
"{n} min read": "{n} min de lectura"
On this page: En esta página
More pages: Más páginas
Previous: Anterior
Next: Siguiente
Page not found: Página no encontrada
Nothing is at this address.: No hay nada en esta dirección.
Search: Buscar
Close: Cerrar
Searching…: Buscando…
Results: Resultados
No results: Sin resultados
More results: Más resultados
Search could not be loaded: No se pudo cargar la búsqueda
Note: Nota
Tip: Consejo
Important: Importante
Warning: Advertencia
Caution: Precaución
Danger: Peligro
Info: Información
Details: Detalles
"Back to reference {n}": "Volver a la referencia {n}"
