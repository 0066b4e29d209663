<#macro cell classes...><td class="${classes?join(" ")}"><#nested></td></#macro>
<#assign names = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"]>
<table><tr><#list names as name><th title="${name}">${name[0]}</th></#list></tr>
<#list 0..<((offset + days) / 7)?ceiling as week>
<tr><#list 1..7 as weekday><#assign day = week * 7 + weekday - offset><#if day lt 1 || day gt days><td></td><#continue></#if><#assign key = "${month}-${day?string('00')}"><@cell "day", (weekday gt 5)?then("free", "work")><a href="/day/${key}">${day}</a><#list (events[key])![] as event><#if event?index == 3><i>more</i><#break></#if><p><time>${event.start?string("HH:mm")}</time> ${event.title}</p></#list></@cell></#list></tr>
</#list>
</table>
