<#-- Each builds a value in `n` rounds. -->
<#function pushed list item><#return list + [item]></#function>
<#function with hash key><#return hash + {key: 1}></#function>
<#function deep list depth><#return (depth == 0)?then(list + [0], deep(list, depth - 1))></#function>
<#macro collect item><#global collected += [item]></#macro>
<#switch operation>
<#on "append"><#assign a = []><#list 1..n as i><#assign a += [i]>${a?last}</#list>
<#on "prepend"><#assign b = []><#list 1..n as i><#assign b = [i] + b>${b?last}</#list>
<#on "both ends"><#assign c = []><#list 1..n as i><#assign c = [i] + c + [i]></#list>${c?max}
<#on "insert in the middle"><#assign d = [0, 0]><#list 1..n as i><#assign d = d[0..<(i / 2)?int] + [i] + d[(i / 2)?int..]></#list>${d?max}
<#on "reverse and append"><#assign e = []><#list 1..n as i><#assign e = e?reverse + [i]></#list>${e?max}
<#on "push and pop"><#assign f = [0]><#list 1..n as i><#assign f = (f + [i, i])[0..f?size]></#list>${f?max}
<#on "append in a function"><#assign g = []><#list 1..n as i><#assign g = pushed(g, i)></#list>${g?max}
<#on "append by recursion"><#assign h = []><#list 1..n as i><#assign h = deep(h, 1)></#list>${h?max}
<#on "append in a macro"><#global collected = []><#list 1..n as i><@collect i/></#list>${collected?max}
<#on "append and keep"><#assign j = [] all = []><#list 1..n as i><#assign j += [i] all += [j]></#list>${all?last?max}
<#on "append if"><#assign k = []><#list 1..n as i><#assign k = (i % 3 == 0)?then(k, k + [i])></#list>${k?max}
<#on "append a range"><#assign l = []><#list 1..n as i><#assign l += 1..50></#list>${l?max}
<#on "group"><#assign m = {}><#list 1..n as i><#assign key = "k" + i % 3><#assign m += {key: (m[key]![]) + [i]}></#list>${m.k1?max}
<#on "add a key"><#assign o = {}><#list 1..n as i><#assign o += {"k" + i: i}>${o?size}</#list>
<#on "add a key in front"><#assign p = {}><#list 1..n as i><#assign p = {"k" + i: i} + p>${p.k1}</#list>${p?size}
<#on "add a key in a function"><#assign q = {}><#list 1..n as i><#assign q = with(q, "k" + i)>${q?has_content?c}</#list>${q?size}
<#on "add a key in a hash"><#assign r = {"in": {}}><#list 1..n as i><#assign r += {"in": r["in"] + {"k" + i: i}}></#list>${r["in"]?size}
<#on "add a key and keep"><#assign s = {} each = []><#list 1..n as i><#assign s += {"k" + i: i} each += [s]></#list>${each?last?size}
<#on "index the keys"><#assign t = {}><#list 1..n as i><#assign t += {"k" + i: i}></#list><#list 0..<n as i>${t?keys[i]}${t?values[i]}</#list>
<#on "nest"><#assign u = []><#list 1..n as i><#assign u = [i, {"rest": u}]></#list>${u[0]}
<#on "append text"><#assign v = ""><#list 1..n as i><#assign v += "é" + i></#list>${v?length}
<#on "capture"><#assign w><#list 1..n as i><#attempt>${i}<#recover></#attempt></#list></#assign>${w?length}
</#switch>
