<#macro label text>label ${text}</#macro>
<#macro name>${.node}</#macro>
