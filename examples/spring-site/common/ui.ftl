<#macro page titleCode>
<!doctype html>
<title>${rc.getMessage(titleCode)}</title>
<nav><a href="${rc.getContextUrl('/books')}">${rc.getMessage("books")}</a><#if reader??> ${rc.getMessage("hello", reader)}</#if></nav>
<#nested>
</#macro>

<#macro field name value>
<label>${rc.getMessage(name)} <input name="${name}" value="${value}"></label>
<#if errors.containsKey(name)>
<#list errors.get(name) as code><em>${rc.getMessage(code)}</em></#list>
</#if>
</#macro>
