<#macro money amount>${amount?string("0.00")} ${currency!"EUR"}</#macro>
<h1>${pageTitle}, ${customer.firstName}</h1>
<#if customer.email??>${customer.email}</#if>
<#if customer.isMember && (customer.visits > 3)>${greet(customer, 2)}</#if>
${placed?string("yyyy-MM-dd")} ${type} ${labels[language].text}
<#assign total = 0>
<#list lines?filter(line -> line.inStock)?sort_by("price") as line>
  <#assign total += line.count>
  <@money line.price/> ${line.tags?join(", ")} ${(line.maker.name)!}
</#list>
${total}
<#list notes as key, value>${key}: ${value}</#list>
