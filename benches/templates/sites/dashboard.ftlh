<#function size bytes>
  <#if bytes lt 1024><#return bytes + " B"></#if>
  <#if bytes lt 1048576><#return (bytes / 1024)?string("0.0") + " KiB"></#if>
  <#return (bytes / 1048576)?string("0.0") + " MiB">
</#function>
<#assign most = hosts?map(h -> h.requests)?max>
<table>
<#list hosts?sort_by("requests")?reverse as host>
<#assign share = host.errors / host.requests>
<tr class="${host?item_cycle("a", "b")}<#if share gt 0.05> alarm</#if>"><th>${host.name?keep_before(".")}</th><td>${host.requests}<b style="width: ${(100 * host.requests / most)?round}%"></b></td><td>${share?string("0.0%")}</td><td>${size(host.sent)}</td><td>${(host.uptime / 3600)?int}:${(host.uptime / 60 % 60)?string("00")}</td><td>${host.load?string("0.00")}</td></tr>
</#list>
</table>
<script>const series = {<#list hosts as host>"${host.name?js_string}": [<#list host.samples as sample>${sample?c}<#sep>,</#list>]<#sep>, </#list>};</script>
