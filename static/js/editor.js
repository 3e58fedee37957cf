// Shows how the problem was read, as it is typed.
const form = document.querySelector(".editor");
const preview = document.getElementById("preview");
let waiting, request;

async function refresh() {
  request?.abort();
  request = new AbortController();
  const options = { method: "POST", body: new URLSearchParams(new FormData(form)), signal: request.signal };
  try {
    const reply = await fetch(`${document.body.dataset.root}/preview`, options);
    const html = await reply.text();
    const focused = document.activeElement.id;
    if (reply.ok) preview.innerHTML = html;
    document.getElementById(focused)?.focus();
  } catch {
    // Newer text has replaced this, or the server is away; either way the next key tries again.
  }
}

form.addEventListener("input", () => {
  clearTimeout(waiting);
  waiting = setTimeout(refresh, 150);
});
form.addEventListener("keydown", (event) => {
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) form.requestSubmit();
});
