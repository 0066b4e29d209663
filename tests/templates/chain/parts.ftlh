<#macro countdown from>
  ${10 / from}
  <@countdown from=from - 1/>
</#macro>
