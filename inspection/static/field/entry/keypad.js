// The app's own keypad: it is large, it is always in the same place, and it moves on by itself.

import { h } from "../dom.js";
import { say } from "../language.js";
import { limitsOn } from "../rules/marks.js";
import { keep } from "./sheet.js";
import { setAt, typedData, valueAt } from "./values.js";

const LONGEST = 12;

/** Of the number boxes on screen, `paths` lists all and `wanted` those that must be filled in. */
export function chooseActive({ draft }, { paths, wanted }) {
  if (paths.includes(draft.active)) return;
  // Once all are filled, a stray key must not overwrite the first.
  const otherwise = draft.active === undefined ? paths[0] : null;
  draft.active = wanted.find((path) => !valueAt(draft.values, path)) ?? otherwise;
  draft.overwrites = true;
}

export function activate({ draft }, path) {
  // Going back to a reading is the way to type one that would otherwise be split.
  Object.assign(draft, { active: path, overwrites: true, unsplit: valueAt(draft.values, path) ? path : null });
}

/** The box after this one in a list of numbers, which it may be the first to need. */
function after(path) {
  const [, list, at] = /^(.+)\[(\d+)\]$/.exec(path) ?? [];
  return list && `${list}[${Number(at) + 1}]`;
}

/** Whether a digit that makes the box read `longer` must be the start of the next reading instead. */
function startsAnother(sheet, longer) {
  const { active, unsplit } = sheet.draft;
  const most = limitsOn(sheet.subject, typedData(sheet)).find(({ field }) =>
    active.startsWith(`${field}[`),
  )?.usual_most;
  return most != null && active !== unsplit && (Number(longer) > most || /^0\d|\.\d\d$/.test(longer));
}

function type(sheet, key) {
  const { draft } = sheet;
  let text = draft.overwrites ? "" : (valueAt(draft.values, draft.active) ?? "");
  if (key !== "." && text && startsAnother(sheet, text + key)) {
    [draft.active, draft.wasSplit, text] = [after(draft.active), true, ""];
  }
  const fits = text.length < LONGEST && !(key === "." && text.includes("."));
  setAt(draft.values, draft.active, fits ? text + key : text);
}

/** It never stays on a filled box, where the next reading would be joined to this one. */
function moveOn({ draft }, paths) {
  const [next, extra] = [paths[paths.indexOf(draft.active) + 1], after(draft.active)];
  if (!next && !valueAt(draft.values, draft.active)) return;
  if (!next && extra) setAt(draft.values, extra, "");
  draft.active = next ?? extra ?? null;
}

/** `key` is a digit, ".", "-", "back" or "next". */
export function press(sheet, paths, key) {
  const { draft } = sheet;
  if (!draft.active) return;
  const text = valueAt(draft.values, draft.active) ?? "";
  if (key === "next") {
    moveOn(sheet, paths);
  } else if (key === "back") {
    if (text) setAt(draft.values, draft.active, text.slice(0, -1));
    else draft.active = paths[paths.indexOf(draft.active) - 1] ?? draft.active;
  } else if (key === "-") {
    setAt(draft.values, draft.active, text.startsWith("-") ? text.slice(1) : `-${text}`);
  } else {
    type(sheet, key);
  }
  draft.overwrites = key === "next";
  keep(sheet);
  showActive();
}

/** After the redraw that is due. */
export function showActive() {
  queueMicrotask(() => document.querySelector(".number.active")?.scrollIntoView({ block: "nearest" }));
}

/** The same keys on a real keyboard. */
export function keyOf(event) {
  const isElsewhere = event.target.matches("input:not([inputmode=none]), select, textarea");
  if (event.ctrlKey || event.metaKey || event.altKey || isElsewhere) return null;
  if (["Enter", " "].includes(event.key)) return event.target.matches("a, button, summary") ? null : "next";
  return event.key === "Backspace" ? "back" : /^[\d.-]$/.test(event.key) ? event.key : null;
}

export function keypad(onKey, saveButton) {
  const key = (name, label = name, spoken = null) =>
    h(
      "button",
      {
        type: "button",
        "data-press": name,
        "aria-label": spoken,
        onclick: () => onKey(name),
        onmousedown: (event) => event.preventDefault(),
      },
      label,
    );
  const digits = (row) => [...row].map((digit) => key(digit));
  return h(
    "section.keypad",
    { "aria-label": say("数字键盘", "Keypad") },
    [digits("123"), key("back", "⌫", say("退格", "Delete"))],
    [digits("456"), key("next", say("下一格", "Next"))],
    [digits("789"), saveButton],
    [key("-", "±", say("正负号", "Plus or minus")), key("0"), key(".", ".", say("小数点", "Decimal point"))],
  );
}
