<#macro page title>
<h1>${title}</h1>
<#nested>
</#macro>
