// The signature pad. Its strokes go to the server as points, in the pad's own 600 × 200 units.

const MOST_POINTS = 5000;
const LEAST_STEP = 2;

const pad = document.querySelector(".pad");
const field = pad.closest("form").elements.signature;
const pen = Object.assign(pad.getContext("2d"), { lineWidth: 4, lineCap: "round", lineJoin: "round" });
let strokes = [];
let pointer = null;

function redraw() {
  field.value = strokes.length ? JSON.stringify(strokes) : "";
  pen.clearRect(0, 0, pad.width, pad.height);
  pen.beginPath();
  for (const stroke of strokes) {
    pen.moveTo(...stroke[0]);
    stroke.forEach((point) => pen.lineTo(...point));
  }
  pen.stroke();
}

function pointOf({ clientX, clientY }) {
  const box = pad.getBoundingClientRect();
  const scaled = (offset, shown, size) => Math.round(Math.min(Math.max(offset / shown, 0), 1) * size);
  return [scaled(clientX - box.left, box.width, pad.width), scaled(clientY - box.top, box.height, pad.height)];
}

const isFull = () => strokes.flat().length >= MOST_POINTS;

pad.addEventListener("pointerdown", (event) => {
  // A second touch is a palm.
  if (pointer !== null || isFull()) return;
  pointer = event.pointerId;
  pad.setPointerCapture(pointer);
  strokes.push([pointOf(event)]);
  redraw();
});

pad.addEventListener("pointermove", (event) => {
  if (event.pointerId !== pointer || isFull()) return;
  const [x, y] = pointOf(event);
  const [lastX, lastY] = strokes.at(-1).at(-1);
  if (Math.hypot(x - lastX, y - lastY) < LEAST_STEP) return;
  strokes.at(-1).push([x, y]);
  redraw();
});

pad.addEventListener("lostpointercapture", () => (pointer = null));

document.querySelector("[data-clear-pad]").addEventListener("click", () => {
  [strokes, pointer] = [[], null];
  redraw();
});

// After a wrong password the signature comes back with the page.
try {
  strokes = JSON.parse(field.value || "[]");
  redraw();
} catch {
  strokes = [];
  redraw();
}
