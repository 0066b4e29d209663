<#setting number_format="computer">
<#setting boolean_format="c">
<#list services as service>
<#assign slug = service.name?lower_case?replace("_", "-")>
---
name: ${slug}
image: ${service.image?contains(":")?then(service.image, service.image + ":latest")}
replicas: ${service.replicas!1}
public: ${service.public}
memory: ${service.megabytes * 1024 * 1024}
<#list service.ports>
ports:
  <#items as port>
  - {name: ${slug}-${port?counter}, port: ${port}}
  </#items>
</#list>
env:
<#list service.env?keys?sort as key>
  ${key?upper_case?replace(".", "_")}: ${service.env[key]?c}
</#list>
<#if service.script?trim?length gt 0>
script: |
${service.script?indent("  ")}</#if></#list>
