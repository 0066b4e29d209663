// As much of htmx as the shop uses, so that it runs offline. htmx itself can take this file's place.
document.addEventListener("submit", async (event) => {
  const form = event.target;
  if (!form.hasAttribute("hx-post")) return;
  event.preventDefault();
  const response = await fetch(form.getAttribute("hx-post"), {
    method: "POST",
    headers: { "HX-Request": "true" },
    body: new URLSearchParams(new FormData(form)),
  });
  if (!response.ok) return;
  const fragment = await response.text();
  document.querySelector(form.getAttribute("hx-target")).outerHTML = fragment;
});
