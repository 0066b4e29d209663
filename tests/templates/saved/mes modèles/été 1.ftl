<#if true>
  é ${name}
</#if>
