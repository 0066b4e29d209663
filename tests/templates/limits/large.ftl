<#-- Each case would take far more memory than the limit. -->
<#macro any rest...></#macro>
<#switch case>
<#on "append"><#assign a = []><#list 1.. as i><#assign a += [i]></#list>
<#on "prepend"><#assign b = []><#list 1.. as i><#assign b = [i] + b></#list>
<#on "append a range"><#assign c = []><#list 1.. as i><#assign c += 1..50></#list>
<#on "add keys"><#assign d = {}><#list 1.. as i><#assign d += {i?c: i}></#list>
<#on "add keys in front"><#assign e = {}><#list 1.. as i><#assign e = {i?c: i} + e></#list>
<#on "map">${(1..big)?map(x -> x)?reverse?first}
<#on "sort">${(1..big)?sort?first}
<#on "filler">${rows?chunk(big, 0)?first?sort?first}
<#on "arguments"><@any?with_args(1..big)/>
<#on "join">${(1..big)?reverse?join("")?length}
<#on "pad">${""?right_pad(big)?length}
<#on "digits">${("1e" + big?c)?number?string("0")?length}
</#switch>
