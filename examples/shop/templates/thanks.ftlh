<#import "layout.ftlh" as layout>
<#import "components.ftlh" as ui>
<#import "words.ftl" as words>
<@layout.page title="${words.thanks}, ${customer.name}">
  <dl>
    <dt>${words.address}<dd>${customer.address}
    <dt>${words.email}<dd><a href="mailto:${customer.email?url}">${customer.email}</a>
  </dl>
  <@ui.summary basket/>
</@layout.page>
