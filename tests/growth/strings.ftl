<#-- `s` has about `n` characters. What is in a loop takes FreeMarker constant time. -->
<#setting boolean_format="c">
<#outputformat "HTML"><#switch operation>
<#on "index"><#list 0..<s?length as i>${s[i]}</#list>
<#on "index backwards"><#list s?length - 1..0 as i>${s[i]}</#list>
<#on "slice"><#list 0..<s?length as i>${s[i..*3]}${s?substring(i, i + 1)}</#list>
<#on "length"><#list 0..<n as i>${s?length}${s?has_content}</#list>
<#on "search from"><#list 0..<s?length as i>${s?index_of(s[i], i)}${s?last_index_of(s[i], i)}</#list>
<#on "ends"><#list 0..<n as i>${s?starts_with("x")}${s?ends_with("x")}${s == "x"}</#list>
<#on "remove nothing"><#list 0..<n as i>${s?remove_beginning("x")?has_content}${s?remove_ending("x")?has_content}</#list>
<#on "pad nothing"><#list 0..<n as i>${s?left_pad(2)?has_content}${s?right_pad(2)?has_content}</#list>
<#on "truncate"><#list 0..<n as i>${s?truncate_c(9)}</#list>
<#on "short start"><#list 0..<n as i>${s?keep_before(s[1])?length}</#list>
<#on "case">${s?upper_case}${s?lower_case}${s?c_upper_case}${s?c_lower_case}${s?cap_first}${s?uncap_first}${s?capitalize}
<#on "escape"><#noautoesc>${s?j_string}${s?js_string}${s?json_string}${s?url}${s?url_path}${s?c}${s?cn}</#noautoesc>
<#on "escape as a string"><#outputformat "plainText">${s?html}${s?web_safe}${s?xhtml}${s?xml}${s?rtf}</#outputformat>
<#on "markup">${(s?esc + s?no_esc + s)?markup_string}
<#on "trim">${s?trim}${s?chop_linebreak}${s?trim_to_null!}${s?blank_to_null!}${s?empty_to_null!}<#compress>${s}</#compress>
<#on "lay out">${s?indent(" ")}${s?dedent}${s?dedent(" ")}${s?wrap(20)}${s?left_pad(2 * n, "-é")}${s?right_pad(2 * n)}
<#on "cut">${s?truncate(n / 2)}${s?truncate_w(n / 2)}${s?truncate_m(n / 2)}${s?truncate_c_m(n / 2)}${s?truncate_w_m(n / 2, s?no_esc)}
<#on "search">${s?contains("x")}${s?index_of("x")}${s?last_index_of("x")}${s?ensure_starts_with("x")}${s?ensure_ends_with("x")}
<#on "keep">${s?keep_after(" ")}${s?keep_after_last(" ", "i")}${s?keep_before("x", "i")}${s?keep_before_last("x")}
<#on "replace">${s?replace(" ", "__")}${s?replace("A", "", "i")}${s?replace("", "-")}
<#on "split"><#list s?split(" ") + s?split("") + s?lines + s?word_list as part>${part}</#list>
<#on "sort">${[s, s + "b", s + "a"]?sort?first}
<#on "read">${("[" + s?c + "]")?eval_json[0]}${(s == "")?c?boolean}<#attempt>${s?number}<#recover></#attempt>
<#on "regex">${s?replace(r"(\w)\s*$|^.", "$1", "rm")}${s?split(r"\s", "r")?size}${s?matches(r"(?s).*x")}
<#on "groups"><#list s?matches(r"(?m)(\S)|^") as match>${match?groups[1]!}</#list>
</#switch></#outputformat>
