// Drawings on a form: where the plan's points are, how a pull-off broke, and where the defects are.

import { addressOf } from "../data/photos.js";
import { h, pressable } from "../dom.js";
import { say } from "../language.js";
import { keep } from "./sheet.js";

const dot = (x, y, number) =>
  h("svg.dot", { x: `${x}%`, y: `${y}%` }, h("circle", { r: 15 }), h("text", { y: 6 }, String(number)));

export function planSketch({ subject, kind }, data) {
  const isHere = (need) =>
    need.kind === kind && need.preset.element === data.element && (!data.face || need.preset.face === data.face);
  const need = subject.guide.needs?.find((each) => each.places?.length && isHere(each));
  if (!need) return null;
  const face = need.preset.face.toUpperCase();
  const where = need.places.map(([across, up], at) => h("li", `${at + 1}: → ${across}% ↑ ${up}%`));
  return h(
    "section.plan",
    h("h2", say(`测点位置（${face} 面，自左、自下）`, `Where to test (face ${face}, from the left and the foot)`)),
    h(
      "svg.wall",
      { "aria-hidden": true },
      need.places.map(([across, up], at) => dot(across, 100 - up, at + 1)),
    ),
    h("ul", where),
  );
}

// The line of the break, through a section of dolly, overlay and masonry.
const BREAKS = {
  substrate: "M16 22v18l8 6 8-4 8 7 8-6 8 4 8-7V22",
  mixed: "M16 22v10h22l4 13 8-3 7 5 7-7V22",
  interface: "M16 22v10h48V22",
  glue: "M10 20h60",
};

export function failureMode(name) {
  return h(
    "svg.section",
    { viewBox: "0 0 80 56", "aria-hidden": true },
    h("path.masonry", { d: "M0 32h80v24H0z" }),
    h("path.overlay", { d: "M0 22h80v10H0z" }),
    h("path.dolly", { d: "M16 10h20V1h8v9h20v9H16z" }),
    h("path.break", { d: BREAKS[name] ?? "" }),
  );
}

/** A tap on the sketch, or on the chosen photograph, adds a defect there. */
export function pinBoard(sheet, rows) {
  const { draft } = sheet;
  const photo = draft.picture ?? undefined;
  const add = ({ clientX, clientY, currentTarget }) => {
    const { left, top, width, height } = currentTarget.getBoundingClientRect();
    const percent = (part, whole) => Math.min(100, Math.max(0, Math.round((1000 * part) / whole) / 10));
    rows.push({ pin: { photo, x_pct: percent(clientX - left, width), y_pct: percent(clientY - top, height) } });
    keep(sheet);
    queueMicrotask(() => [...document.querySelectorAll(".row")].at(-1).scrollIntoView({ block: "nearest" }));
  };
  const tab = (id, label) =>
    pressable(
      id === photo,
      () => {
        draft.picture = id;
        keep(sheet);
      },
      label,
    );
  const dots = rows.map(({ pin }, at) => pin && pin.photo === photo && dot(pin.x_pct, pin.y_pct, at + 1));
  const none = () => {
    draft.foundNone = !draft.foundNone;
    keep(sheet);
  };
  return [
    rows.length === 0 && pressable(Boolean(draft.foundNone), none, say("已检查，没有缺陷", "Looked, and found none")),
    h("p", say("在图上点按缺陷所在位置。", "Tap where each defect is.")),
    draft.photos.length > 0 &&
      h(
        "div.choices",
        tab(undefined, say("示意图", "Sketch")),
        draft.photos.map(({ id }, at) => tab(id, say(`照片 ${at + 1}`, `Photo ${at + 1}`))),
      ),
    h(
      "div.board",
      { class: photo ? null : "sketch", onclick: add },
      photo && h("img", { src: addressOf(photo), alt: say("墙面照片", "The wall") }),
      h("svg", { "aria-hidden": true }, dots),
    ),
  ];
}
