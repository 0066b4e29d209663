Hello ${shipment.recipient},

Order ${shipment.order?c} has left our warehouse:

<#list shipment.items as item>
${item.quantity?string?left_pad(3)} × ${item.name}
</#list>
<#if shipment.tracking??>

Follow the parcel at ${trackingUrl(shipment.tracking)}
</#if>
