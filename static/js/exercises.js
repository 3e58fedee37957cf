// The instructor's page: the preview follows the form, with no reload. Its forms are posted, to keep
// a class list out of the address, so this does by POST what live.js does by GET.
import { showTrouble } from "./live.js";

const choose = document.getElementById("choose");
let latest;

async function update(form, submitter) {
  const mine = (latest = {});
  const body = new URLSearchParams(new FormData(form, submitter));
  const slow = setTimeout(() => document.body.classList.add("busy"), 250);
  const html = await fetch(choose.action, { method: "POST", body }).then((reply) => reply.text(), () => "");
  clearTimeout(slow);
  if (mine !== latest) return;
  document.body.classList.remove("busy");
  const page = new DOMParser().parseFromString(html, "text/html");
  const set = page.getElementById("set");
  showTrouble(set ? null : (page.querySelector("[role=alert]")?.textContent ?? "The server cannot be reached. Try again in a moment."));
  if (!set) return;

  const focused = document.activeElement.id;
  for (const field of document.querySelectorAll(".download .field > *")) {
    const twin = page.getElementById(field.id);
    if (twin) twin.replaceWith(field);
  }
  document.getElementById("set").replaceWith(set);
  document.getElementById(focused)?.focus({ preventScroll: true });
  for (const select of choose.querySelectorAll("select")) select.ariaInvalid = page.getElementById(select.id).ariaInvalid;
  if (submitter?.name === "shuffle") choose.seed.value = page.getElementById("seed").value;
  if (set.dataset.link?.length < 4000) history.replaceState(null, "", set.dataset.link);
  document.getElementById("set-status").textContent = submitter?.name === "replaced" ? `Variant ${submitter.value} was replaced.` : set.querySelector("h2").textContent;
  if (submitter && form === choose && set.getBoundingClientRect().top > innerHeight / 2) set.scrollIntoView();
}

document.addEventListener("submit", (event) => {
  if (!event.target.matches("[data-set]")) return;
  event.preventDefault();
  update(event.target, event.submitter);
});

choose.addEventListener("change", () => update(choose));
