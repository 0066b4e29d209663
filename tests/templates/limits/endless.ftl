<#-- Each case would run for seconds or for ever, and prints nothing meanwhile. -->
<#function twice depth><#return (depth == 0)?then(1, twice(depth - 1) + twice(depth - 1))></#function>
<#macro fork depth><#if depth gt 0><@fork depth - 1/><@fork depth - 1/></#if></#macro>
<#macro both><#nested><#nested></#macro>
<#macro layers depth><#if depth gt 0><@layers depth - 1><@both><#nested></@both></@layers><#else><#nested></#if></#macro>
<#function has item><#list rows as row><#if row == item><#return true></#if></#list><#return false></#function>
<#switch case>
<#on "range"><#list 1..big as i></#list>
<#on "open range"><#list 1.. as i></#list>
<#on "continue"><#list 1.. as i><#continue></#list>
<#on "items"><#list 1..big><#items as i></#items></#list>
<#on "nested lists"><#list rows as a><#list rows as b></#list></#list>
<#on "nested break"><#list rows as a><#list rows as b><#if a == b><#break></#if></#list></#list>
<#on "nested return"><#list rows as a><#if has(a)></#if></#list>
<#on "nested search"><#list rows as a><#if rows?seq_contains(a)></#if></#list>
<#on "nested hash"><#list rows as a><#list table as key, value></#list></#list>
<#on "attempt"><#list 1.. as i><#attempt><#list 1.. as j></#list><#recover></#attempt></#list>
<#on "listed filter"><#list (1..big)?filter(x -> x lt 0) as i></#list>
<#on "filter">${(1..big)?filter(x -> x lt 0)?size}
<#on "first">${(1..)?filter(x -> x lt 0)?first!}
<#on "drop_while">${(1..big)?drop_while(x -> x gt 0)?size}
<#on "index">${(1..big)?map(x -> x)[big - 1]}
<#on "search">${(1..)?seq_contains(0)?c}
<#on "search back">${(1..big)?seq_last_index_of(0)}
<#on "max">${(1..big)?max}
<#on "max of a sum">${((1..big) + [0])?reverse?min}
<#on "empty join">${(1..big)?map(x -> "")?join("")}
<#on "function">${twice(60)}
<#on "macro"><@fork 60/>
<#on "nested body"><@layers 40></@layers>
</#switch>
