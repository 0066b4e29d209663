<#escape x as x?html>
<#assign pages = (found / 20)?ceiling, base = "/search?q=" + query?url>
<h1>${found} results for “${query}”</h1>
<aside><#list facets as name, count><label><input type="checkbox" value="${name}"<#if chosen?seq_contains(name)> checked</#if>> ${name?cap_first} (${count})</label></#list></aside>
<#list hits as hit>
<article id="hit-${hit?index}"><a href="${hit.path}?from=${query?url}">${hit.title}</a> <small>${hit.path?keep_after_last(".")?upper_case}, ${hit.changed?string("dd.MM.yyyy")}, ${hit.author?if_exists}</small>
<p>${hit.text?truncate_w(120, "…")}</p><#if hit.tags?size gt 0><i>${hit.tags?join(" · ")}</i></#if></article>
</#list>
<nav><#list 1..pages as n><#if n == page><b>${n}</b><#elseif n == 1 || n == pages || (n - page)?abs lte 2><a href="${base}&amp;page=${n?c}">${n}</a></#if></#list></nav>
</#escape>
