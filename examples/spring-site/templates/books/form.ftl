<@ui.page "new">
<form method="post" action="${rc.getContextUrl('/books')}">
<input type="hidden" name="${_csrf.parameterName}" value="${_csrf.token}">
<@ui.field "title" form.title!""/>
<@ui.field "author" form.author!""/>
</form>
</@ui.page>
