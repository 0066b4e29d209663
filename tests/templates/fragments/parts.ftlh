<#macro bold><b><#nested></b></#macro>
