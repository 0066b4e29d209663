<#import "words.ftl" as words>

<#function money cents>
  <#return (cents / 100)?string.currency>
</#function>

<#macro card product>
  <article>
    <h2>${product.name}</h2>
    <p>${product.origin} · ${product.grams} g</p>
    <strong>${money(product.cents)}</strong>
    <#if product.in_stock>
      <#local url = "/basket/${product.id?url}">
      <form method="post" action="${url}" hx-post="${url}" hx-target="#basket" hx-swap="outerHTML">
        <button>${words.add}</button>
      </form>
    <#else>
      <em>${words.soldOut}</em>
    </#if>
  </article>
</#macro>

<#-- The nested content is shown only if the basket has something in it. -->
<#macro summary basket>
  <aside id="basket">
    <h2>${words.basket}</h2>
    <#list basket.lines>
      <table>
        <#items as line>
          <tr><td>${line.quantity} × ${line.product.name}<td>${money(line.quantity * line.product.cents)}
        </#items>
        <tr><th>${words.total}<th>${money(basket.total)}
      </table>
      <#nested>
    <#else>
      <p>${words.empty}</p>
    </#list>
  </aside>
</#macro>

<#macro field name label value isWrong advice=words.required type="text">
  <label for="${name}">${label}</label>
  <input id="${name}" name="${name}" type="${type}" value="${value}"
    <#if isWrong>aria-invalid="true" aria-describedby="${name}-advice"</#if>>
  <#if isWrong><p class="advice" id="${name}-advice">${advice}</p></#if>
</#macro>
