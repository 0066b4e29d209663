<#macro page title>
<!doctype html>
<html lang="${.lang}">
<head>
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <title>${title} · Leaf &amp; Kettle</title>
  <link rel="stylesheet" href="/shop.css">
  <script src="/swap.js" defer></script>
</head>
<body>
  <header><a href="/">Leaf &amp; Kettle</a></header>
  <main>
    <h1>${title}</h1>
    <#nested>
  </main>
</body>
</html>
</#macro>
