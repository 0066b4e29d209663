<#-- `hash` has `n` entries, one for each of `keys`. What is in a loop takes FreeMarker constant time. -->
<#switch operation>
<#on "list"><#list hash as key, value>${key}${value}</#list>
<#on "keys"><#list hash?keys as key>${key}</#list>
<#on "values">${hash?values?max}
<#on "look up its keys"><#list hash?keys as key>${hash[key]}</#list>
<#on "list a sum"><#list hash + hash as key, value>${value}</#list>
<#on "look up"><#list keys as key>${hash[key]}</#list>
<#on "miss"><#list 0..<n as i>${hash["absent" + i]!}${hash.absent!}</#list>
<#on "size"><#list 0..<n as i>${hash?size}${hash?has_content?c}${hash?is_hash?c}</#list>
<#on "break"><#list 0..<n as i><#list hash as key, value>${value}<#break></#list></#list>
<#on "default"><#list 0..<n as i>${(hash!{})?size}</#list>
<#on "override"><#list 0..<n as i>${(hash + {"new": i}).new}${({"new": i} + hash).new}</#list>
<#on "large sum"><#list 0..<n as i>${(hash + hash).absent!}</#list>
<#on "grow"><#assign grown = hash><#list 0..<n as i><#assign grown += {"new" + i: i}>${grown?size}</#list>
</#switch>
