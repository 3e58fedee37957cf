// What a plot in three dimensions needs beyond Plotly's own turning: keys, clicks and a steady camera.

const TURN = Math.PI / 18;
const KEYS = { ArrowLeft: [TURN, 0], ArrowRight: [-TURN, 0], ArrowUp: [0, -TURN], ArrowDown: [0, TURN] };
const REACH = 14;

// The wheel is left to scroll the page.
export const SOLID_CONFIG = { scrollZoom: false, modeBarButtons: [["resetCameraDefault3d"]] };

let hasWebGl;

// Without WebGL a figure stays as its flat drawing.
export function canTurn() {
  return (hasWebGl ??= Boolean(document.createElement("canvas").getContext("webgl")));
}

const sceneOf = (plot) => plot._fullLayout?.scene?._scene;

// Plotly remembers a turn by mouse, but not one by touch or one that ends off the plot.
export function keepCamera(plot, layout) {
  if (sceneOf(plot)) layout.scene.camera = sceneOf(plot).getCamera();
}

function turn(plot, [around, up]) {
  const { x, y, z } = sceneOf(plot).getCamera().eye;
  const distance = Math.hypot(x, y, z);
  const azimuth = Math.atan2(y, x) + around;
  const height = Math.max(-1.5, Math.min(1.5, Math.asin(z / distance) + up));
  const flat = distance * Math.cos(height);
  const eye = { x: flat * Math.cos(azimuth), y: flat * Math.sin(azimuth), z: distance * Math.sin(height) };
  Plotly.relayout(plot, { "scene.camera": { ...sceneOf(plot).getCamera(), eye } });
}

// Where a point of the space is in the window.
export function onScreen(plot, point) {
  const { glplot, dataScale, container } = sceneOf(plot);
  const { model, view, projection } = glplot.cameraParams;
  const times = (v, matrix) => v.map((_, i) => v.reduce((sum, a, j) => sum + a * matrix[4 * j + i], 0));
  const [x, y, , w] = [model, view, projection].reduce(times, [...point.map((a, k) => a * dataScale[k]), 1]);
  const box = container.getBoundingClientRect();
  return { x: box.left + (box.width * (1 + x / w)) / 2, y: box.top + (box.height * (1 - y / w)) / 2 };
}

// Plotly finds no dot behind a face, however clear the face is, so dots are looked for here.
function dotNear(plot, event) {
  const dots = plot.data.find((trace) => trace.customdata);
  const away = dots.x.map((x, k) => {
    const at = onScreen(plot, [x, dots.y[k], dots.z[k]]);
    return Math.hypot(at.x - event.clientX, at.y - event.clientY);
  });
  const k = away.indexOf(Math.min(REACH, ...away));
  return { action: dots.customdata[k], words: dots.hovertext[k] ?? "" };
}

export function makeTurnable(plot, act) {
  const tip = Object.assign(document.createElement("div"), { className: "tip", hidden: true });
  Object.assign(plot, { tabIndex: 0, role: "application", ariaLabel: "Drag, or press the arrow keys, to turn the picture" });
  plot.id ||= `${plot.closest("figure").id}-solid`;
  plot.append(tip);
  // Plotly's own search under the pointer is not used, and on some faces it throws and stops all drawing.
  const stopPicking = () => sceneOf(plot) && (sceneOf(plot).glplot.pickRadius = 0);
  plot.on("plotly_afterplot", stopPicking);
  stopPicking();
  let pressed;
  plot.addEventListener("keydown", (event) => {
    if (!KEYS[event.key] || event.altKey) return;
    event.preventDefault();
    turn(plot, KEYS[event.key]);
  });
  plot.addEventListener("pointerdown", (event) => (pressed = event));
  plot.addEventListener("pointerup", (event) => {
    if (!pressed || Math.hypot(event.clientX - pressed.clientX, event.clientY - pressed.clientY) > 5) return;
    const { action } = dotNear(plot, event);
    if (action) act(action);
  });
  plot.addEventListener("pointermove", (event) => {
    const { action, words } = event.buttons || !sceneOf(plot) ? {} : dotNear(plot, event);
    plot.style.cursor = action ? "pointer" : "grab";
    tip.hidden = !words;
    // The words are escaped for Plotly, which reads tags.
    if (words) tip.textContent = new DOMParser().parseFromString(words, "text/html").body.textContent;
  });
  plot.addEventListener("pointerleave", () => (tip.hidden = true));
}
