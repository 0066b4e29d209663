<#macro page title>
<title>${title} | ${msg("site")}</title>
<#if user??>${msg("hello", user.getFirstName(), user.visits + 1)}<#if user.isAdmin()>*</#if></#if>
<#if settings.compact!false><#nested><#else><main><#nested></main></#if>
<@csrf/>
</#macro>
