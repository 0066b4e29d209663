<#import "layout.ftlh" as layout>
<#import "components.ftlh" as ui>
<#import "words.ftl" as words>
<@layout.page title=words.teas>
  <section>
    <form role="search">
      <input type="search" name="query" value="${query}" aria-label="${words.search}">
      <button>${words.search}</button>
    </form>
    <#list products?filter(product -> product.name?lower_case?contains(query?trim?lower_case))>
      <div class="cards"><#items as product><@ui.card product/></#items></div>
    <#else>
      <p>${words.noMatch} <q>${query}</q></p>
    </#list>
  </section>
  <@sidebar basket/>
</@layout.page>

<#-- Also rendered alone, when a product is added. -->
<#macro sidebar basket>
  <@ui.summary basket><a class="button" href="/checkout">${words.checkout}</a></@ui.summary>
</#macro>
