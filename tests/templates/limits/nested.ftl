<#-- Each case nests a value once for each of `n` rounds. -->
<#macro any rest...></#macro>
<#function boxed rest...><#return rest></#function>
<#function scope inner><#return .locals></#function>
<#switch case>
<#on "default"><#assign a = []><#list 1..n as i><#assign a = [given!a]></#list>
<#on "map"><#assign b = [1]><#list 1..n as i><#assign b = [1]?map(x -> b)></#list>
<#on "filter"><#assign c = []><#list 1..n as i><#assign c = [c]?filter(x -> true)></#list>
<#on "reverse"><#assign d = []><#list 1..n as i><#assign d = [d, 0]?reverse></#list>
<#on "chunk"><#assign e = []><#list 1..n as i><#assign e = [e]?chunk(2, 0) e = e?chunk(1)></#list>
<#on "sort"><#assign f = []><#list 1..n as i><#assign f = [{"key": 1, "rest": f}]?sort_by("key")></#list>
<#on "values"><#assign g = []><#list 1..n as i><#assign g = {"rest": g}?values></#list>
<#on "sum"><#assign h = []><#list 1..n as i><#assign h = (1..40) + [h]></#list>
<#on "hash"><#assign j = {}><#list 1..n as i><#assign j = {"rest": given!j}></#list>
<#on "sum of hashes"><#assign k = {}><#list 1..n as i><#assign k = table + {"rest": k}></#list>
<#on "arguments"><#assign l = any><#list 1..n as i><#assign l = any?with_args([l])></#list>
<#on "arguments again"><#assign m = any><#list 1..n as i><#assign m = m?with_args([])></#list><@m/>
<#on "catch-all"><#assign o = []><#list 1..n as i><#assign o = boxed(o)></#list>
<#on "locals"><#assign p = []><#list 1..n as i><#assign p = scope(p)></#list>
<#on "data"><#assign q = []><#list 1..n as i><#assign q = [given!0, rows, q][1..]></#list>
</#switch>
