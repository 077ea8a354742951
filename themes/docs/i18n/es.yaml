Skip to content: Saltar al contenido
Menu: Menú
Home: Inicio
Language: Idioma
Dark theme: Tema oscuro
On this page: En esta página
Previous: Anterior
Next: Siguiente
Edit this page: Editar esta página
Last updated: Última actualización
Copy: Copiar
Copied: Copiado
Link to this section: Enlace a esta sección
Page not found: Página no encontrada
Nothing is at this address.: No hay nada en esta dirección.
This page has not been translated yet.: Esta página aún no se ha traducido.
Note: Nota
Tip: Consejo
Important: Importante
Warning: Advertencia
Caution: Precaución
Danger: Peligro
Info: Información
Details: Detalles
"Back to reference {n}": Volver a la referencia {n}
Search: Buscar
Searching…: Buscando…
Results: Resultados
No results: Sin resultados
More results: Más resultados
Search could not be loaded: No se pudo cargar la búsqueda
Close: Cerrar
