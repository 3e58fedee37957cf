// The Dual and Sensitivity tabs: picking a point, opening a range's working, and sliding t.
import { changed, go } from "./live.js";
import { snap } from "./plot.js";

// A click is taken as the simplest number within this share of the axis.
const NEAR = 1 / 60;

function picked(figure, axis, value) {
  const [low, high] = figure.querySelector(".plot").layout[axis].range;
  return snap(value, (high - low) * NEAR);
}

document.addEventListener("plot:pick", ({ target, detail }) => {
  if (target.id === "curve") go(changed({ t: picked(target, "xaxis", detail.x) }));
  // In three dimensions a click names no single point, so only the dots answer it.
  if (target.id !== "check-plot" || document.getElementById("x-2")) return;
  const [across, up] = ["x-0", "x-1"].map((id) => document.getElementById(id).name);
  go(changed({ [across]: picked(target, "xaxis", detail.x), [up]: picked(target, "yaxis", detail.y) }));
});

const slider = document.getElementById("t-slider");
let isSliding = false;

// One request at a time, so that a fast drag shows pictures on the way and ends on its last value.
async function slide() {
  if (isSliding) return;
  isSliding = true;
  for (let shown; shown !== slider.value; ) {
    shown = slider.value;
    await go(changed({ t: shown }), "none");
  }
  isSliding = false;
  await go(changed({ t: slider.value }), "replace");
}

slider?.addEventListener("input", slide);

document.addEventListener("live:swapped", () => {
  const state = document.querySelector("[data-t]")?.dataset;
  if (state) document.getElementById("t").value = state.t;
  if (state && slider && !isSliding) slider.value = state.position;
  if (location.hash !== "#working") return;
  const working = document.getElementById("working");
  working.focus({ preventScroll: true });
  working.scrollIntoView({ block: "nearest" });
});
