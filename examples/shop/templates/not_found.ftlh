<#import "layout.ftlh" as layout>
<#import "words.ftl" as words>
<@layout.page title=words.notFound>
  <p><code>${path}</code></p>
</@layout.page>
