<#assign total = 0>
Dear ${customer?trim?capitalize},

${intro?wrap(60)}
Order ${number?c?left_pad(8, "0")} of ${placed?string("EEEE, d MMMM yyyy")}
${""?right_pad(58, "-")}
<#list lines as line>
  <#assign cents = line.cents * line.units, total += cents>
${line?counter?left_pad(3)}. ${line.name?cap_first?right_pad(36, ".")}${line.units?left_pad(4)} ${(cents / 100)?string.currency?left_pad(12)}
  <#if line.note??>
     (${line.note})
  </#if>
</#list>
${""?right_pad(58, "-")}
${lines?size} item${(lines?size == 1)?then("", "s")}, ${(total / 100)?string.currency} in all
