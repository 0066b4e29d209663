<#assign count = 0>
<#macro box label="" rest...><#assign count++>[${label}<#nested count>]</#macro>
<#function total n><#return (n < 1)?then(0, n + total(n - 1))></#function>
