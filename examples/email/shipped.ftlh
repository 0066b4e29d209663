<!doctype html>
<html lang="en">
<body style="font-family: sans-serif">
  <p>Hello ${shipment.recipient},</p>
  <p>Order <b>${shipment.order?c}</b> has left our warehouse:</p>
  <ul>
  <#list shipment.items as item>
    <li>${item.quantity} × ${item.name}</li>
  </#list>
  </ul>
  <#if shipment.tracking??>
  <p><a href="${trackingUrl(shipment.tracking)}">Follow the parcel</a></p>
  </#if>
</body>
</html>
