<@ui.page "books">
<p>${rc.getMessage("found", books.size(), query.trim())}
<#list books as book>
<h2 class="${book.getGenre().name().toLowerCase()}">${book.getTitle()}</h2>
<p>${book.author} (${book.author.born})<#if !book.isAvailable()>, ${rc.getMessage("lent")}</#if>
<#if !book.tags.isEmpty()><p>${book.tags?join(", ")}</#if>
</#list>
</@ui.page>
