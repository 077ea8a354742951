Skip to content: Ir para o conteúdo
Menu: Menu
Language: Idioma
Dark theme: Tema escuro
Home: Início
Blog: Blog
Archive: Arquivo
Guide: Guia
About: Sobre
Tags: Etiquetas
Feed: Feed
Read the blog: Ler o blog
Follow the feed: Seguir o feed
Latest posts: Últimos artigos
Related posts: Artigos relacionados
More posts: Mais artigos
Newer: Mais recente
Older: Mais antigo
"Page {n}": "Página {n}"
"{n} posts": { one: "{n} artigo", other: "{n} artigos" }
"{n} min read": "{n} min de leitura"
On this page: Nesta página
More pages: Mais páginas
Previous: Anterior
Next: Seguinte
Page not found: Página não encontrada
Nothing is at this address.: Não há nada neste endereço.
Search: Pesquisar
Close: Fechar
Searching…: Pesquisando…
Results: Resultados
No results: Nenhum resultado
More results: Mais resultados
Search could not be loaded: Não foi possível carregar a pesquisa
Note: Nota
Tip: Dica
Important: Importante
Warning: Aviso
Caution: Cuidado
Danger: Perigo
Info: Informação
Details: Detalhes
"Back to reference {n}": "Voltar à referência {n}"
