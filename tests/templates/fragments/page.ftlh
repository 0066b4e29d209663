<#import "parts.ftlh" as parts>
<#setting number_format="0.00">
<#assign currency = "EUR">
<#assign heading = title?upper_case>
<h1>${heading}</h1>
<#list prices as price>
<@row name=title price=price/>
</#list>
<#macro row name price note="none">
<li><@parts.bold>${name}</@parts.bold> ${gross(price)} ${currency} (${note})</li>
</#macro>
<#macro rule><hr><#nested></#macro>
<#function gross net><#return net * 1.2></#function>
