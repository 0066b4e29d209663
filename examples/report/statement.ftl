<#function money cents><#return (cents / 100)?string(",##0.00")></#function>
<#macro row id purpose amount balance>
${id?right_pad(10)}${purpose?truncate_c(24, "…")?right_pad(24)}${amount?left_pad(14)}${balance?left_pad(18)}
</#macro>
${account?upper_case}

<#assign balance = 0 count = 0>
<#list bookings>
  <@row "Booking" "Purpose" "Amount" "Balance"/>
  <#items as booking>
    <#assign balance += booking.cents count++>
    <@row booking.id?string("00000000") booking.purpose money(booking.cents) money(balance)/>
  </#items>

Closing balance after ${count} bookings: ${money(balance)}
<#else>
No bookings.
</#list>
