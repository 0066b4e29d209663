<#macro paragraph><p><#nested></p></#macro>
