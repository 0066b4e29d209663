<#import "layout.ftlh" as layout>
<@layout.page title=msg("orders")>
${user.email} ${settings.searchEnabled?c} ${limit!10}
<#list items as item>${item.status} ${item.status.colour} ${label(item.id)} ${label(item.id * 2)} ${label("none")}</#list>
${items[0].id} <#if note?is_sequence>${note?join(", ")}<#else>${note}</#if>
<#if flag>${flag?upper_case}</#if>
<#list totals as product, sum>${product.name}: ${sum?string("0.00")}</#list>
</@layout.page>
