Skip to content: Ir para o conteúdo
Menu: Menu
Home: Início
Language: Idioma
Dark theme: Tema escuro
On this page: Nesta página
Previous: Anterior
Next: Seguinte
Edit this page: Editar esta página
Last updated: Última atualização
Copy: Copiar
Copied: Copiado
Link to this section: Link para esta seção
Page not found: Página não encontrada
Nothing is at this address.: Não há nada neste endereço.
This page has not been translated yet.: Esta página ainda não foi traduzida.
Note: Nota
Tip: Dica
Important: Importante
Warning: Aviso
Caution: Cuidado
Danger: Perigo
Info: Informação
Details: Detalhes
"Back to reference {n}": Voltar à referência {n}
Search: Pesquisar
Searching…: Pesquisando…
Results: Resultados
No results: Nenhum resultado
More results: Mais resultados
Search could not be loaded: Não foi possível carregar a pesquisa
Close: Fechar
