<#-- Nothing escapes a header, so these hold no text from users. -->
Subject: Order ${shipment.order?c} is on its way
MIME-Version: 1.0
Content-Type: multipart/alternative; boundary="${boundary}"

<#function trackingUrl parcel><#return "https://example.com/track?parcel=${parcel?url}"></#function>
<#macro part type>
--${boundary}
Content-Type: ${type}; charset=utf-8
Content-Transfer-Encoding: 8bit

<#nested>
</#macro>
<@part "text/plain"><#include "shipped.ftl"></@part>
<@part "text/html"><#include "shipped.ftlh"></@part>
--${boundary}--
