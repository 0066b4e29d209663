<#ftl encoding="ISO-8859-1">
<#if true>
  é ${name}
</#if>
