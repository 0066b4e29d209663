<#import "layout.ftlh" as layout>
<#import "components.ftlh" as ui>
<#import "words.ftl" as words>
<@layout.page title=words.checkout>
  <form method="post" class="order" novalidate>
    <@ui.field name="name" label=words.name value=customer.name isWrong=mistakes.name/>
    <@ui.field name="email" label=words.email value=customer.email isWrong=mistakes.email
      advice=words.badEmail type="email"/>
    <@ui.field name="address" label=words.address value=customer.address isWrong=mistakes.address/>
    <button>${words.order}</button>
  </form>
  <@ui.summary basket/>
</@layout.page>
