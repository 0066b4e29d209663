<#-- `xs` has `n` different whole numbers. What is in a loop takes FreeMarker constant time. -->
<#function sum list><#return list?has_content?then(list[0] + sum(list[(list?size / 20 + 1)?int..]), 0)></#function>
<#switch operation>
<#on "list"><#list xs as x>${x?index}${x?has_next?c}${x}<#sep>,</#list>
<#on "list with items"><#list xs><#items as x>${x}</#items></#list>
<#on "chunk"><#list xs?chunk(3) as row>${row?size}${row[0]}</#list>
<#on "chunk with a filler"><#list xs?chunk(3, 0) as row>${row[2]}</#list>
<#on "drop_while">${xs?drop_while(x -> x lt 5)?size}
<#on "filter"><#list xs?filter(x -> x % 2 == 0) as x>${x}</#list>
<#on "map">${xs?map(x -> x + 1)?last}
<#on "take_while">${xs?take_while(x -> x gte 0)?size}
<#on "join">${xs?join(",")?length}
<#on "extremes">${xs?min}${xs?max}
<#on "search">${xs?seq_contains(-1)?c}${xs?seq_index_of(-1)}${xs?seq_last_index_of(-1)}
<#on "sort">${xs?sort?first}${xs?map(x -> {"key": x})?sort_by("key")?first.key}
<#on "list a reversal"><#list xs?reverse as x>${x}</#list>
<#on "list a slice"><#list xs[1..] as x>${x}</#list>
<#on "list a sum"><#list xs + xs as x>${x}</#list>
<#on "recurse on slices">${sum(xs)}
<#on "size"><#list 0..<n as i>${xs?size}${xs?has_content?c}${xs?is_sequence?c}</#list>
<#on "first"><#list 0..<n as i>${xs?first}${xs?filter(x -> true)?first}</#list>
<#on "break"><#list 0..<n as i><#list xs as x>${x}<#break></#list></#list>
<#on "search at the start"><#list 0..<n as i>${xs?seq_contains(xs?first)?c}</#list>
<#on "as a sequence"><#list 0..<n as i>${xs?sequence?size}</#list>
<#on "default"><#list 0..<n as i>${(xs![])?size}</#list>
<#on "in a literal"><#list 0..<n as i>${[xs, i]?size}${{"all": xs}.all?size}</#list>
<#on "at: index"><#list 0..<n as i>${xs[i]}</#list>
<#on "at: last"><#list 0..<n as i>${xs?last}</#list>
<#on "at: short slice"><#list 0..<n as i>${xs[i..*2]?first}</#list>
<#on "at: long slice"><#list 0..<n as i>${xs[i..]?first}</#list>
<#on "at: reversal"><#list 0..<n as i>${xs?reverse[i]}</#list>
<#on "at: sum"><#list 0..<n as i>${(xs + [i])?last}${([i] + xs)[1]}</#list>
<#on "at: search from"><#list 0..<n as i>${xs?seq_index_of(xs[i], i)}</#list>
<#on "at: search back from"><#list 0..<n as i>${xs?seq_last_index_of(xs[i], i)}</#list>
<#on "at: search back"><#list 0..<n as i>${xs?seq_last_index_of(xs?last)}</#list>
<#on "at: first chunk"><#list 0..<n as i>${xs?chunk(2)[0][0]}</#list>
<#on "shrink"><#assign rest = xs[0..]><#list 1..<n as i><#assign rest = rest[1..]>${rest[0]}</#list>
<#on "rotate"><#assign ring = xs><#list 0..<n as i><#assign ring = ring[1..] + [ring?first]></#list>${ring?last}
</#switch>
