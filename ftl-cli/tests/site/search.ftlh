<#import "layout.ftlh" as layout>
<@layout.page title=query.trim().substring(0, width)>
<#if !items.isEmpty()>${items.size()} ${items.get(0).title}</#if>
<#list facets.entrySet() as facet>${facet.key} ${facet.getValue().count?c}</#list>
${errors.get("query")} ${errors.has("query")?c}
</@layout.page>
