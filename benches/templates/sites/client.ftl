<#function typeOf kind>
  <#if kind?ends_with("[]")><#return "Array<" + typeOf(kind?remove_ending("[]")) + ">"></#if>
  <#return kind?switch("int", "number", "text", "string", "flag", "boolean", kind?cap_first)>
</#function>
export class ${service?cap_first}Client {
<#list calls as call>
  <#assign inQuery = call.parameters?filter(p -> !p.inPath)>
  /**
  <#list call.doc?lines as line>
   * ${line?trim}
  </#list>
   */
  ${call.name?uncap_first}(<#list call.parameters as p>${p.name}${p.required?then("", "?")}: ${typeOf(p.kind)}<#sep>, </#list>): Promise<${typeOf(call.result)}> {
    return this.send("${call.verb?upper_case}", `${call.path?replace("{", r"${")}`<#if inQuery?has_content>, { ${inQuery?map(p -> p.name)?join(", ")} }</#if>);
  }
</#list>
}
