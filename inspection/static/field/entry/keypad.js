// The app's own keypad: it is large, it is always in the same place, and it moves on by itself.

import { h } from "../dom.js";
import { say } from "../language.js";
import { limitsOn } from "../rules/marks.js";
import { keep } from "./sheet.js";
import { setAt, typedData, valueAt } from "./values.js";

const LONGEST = 12;

/** Makes sure that one of the number boxes on screen, which `paths` lists, is the one being typed into. */
export function chooseActive({ draft }, paths) {
  if (paths.includes(draft.active)) return;
  // Once all are filled, a stray key must not overwrite the first.
  const otherwise = draft.active === undefined ? paths[0] : null;
  draft.active = paths.find((path) => !valueAt(draft.values, path)) ?? otherwise;
  draft.overwrites = true;
}

export function activate(sheet, path) {
  const { draft } = sheet;
  // Going back to a reading is the way to type one that would otherwise be split.
  draft.isManual ||= Boolean(valueAt(draft.values, path));
  Object.assign(draft, { active: path, overwrites: true });
}

/** Whether a digit that makes the box read `longer` must be the start of the next reading instead. */
function startsAnother(sheet, longer) {
  const [list] = sheet.draft.active.split("[");
  const most = limitsOn(sheet.subject, typedData(sheet)).find((limit) => limit.field === list)?.usual_most;
  return most != null && !sheet.draft.isManual && (Number(longer) > most || /\.\d\d$/.test(longer));
}

function type(sheet, key) {
  const { draft } = sheet;
  let text = draft.overwrites ? "" : (valueAt(draft.values, draft.active) ?? "");
  if (key !== "." && text && startsAnother(sheet, text + key)) {
    const [, list, at] = /(.+)\[(\d+)\]/.exec(draft.active);
    [draft.active, text] = [`${list}[${Number(at) + 1}]`, ""];
  }
  const fits = text.length < LONGEST && !(key === "." && text.includes("."));
  setAt(draft.values, draft.active, fits ? text + key : text);
}

/** `key` is a digit, ".", "-", "back" or "next". */
export function press(sheet, paths, key) {
  const { draft } = sheet;
  if (!draft.active) return;
  const [text, at] = [valueAt(draft.values, draft.active) ?? "", paths.indexOf(draft.active)];
  if (key === "next") {
    draft.active = paths[at + 1] ?? draft.active;
    draft.isManual = true;
  } else if (key === "back") {
    if (text) setAt(draft.values, draft.active, text.slice(0, -1));
    else draft.active = paths[at - 1] ?? draft.active;
  } else if (key === "-") {
    setAt(draft.values, draft.active, text.startsWith("-") ? text.slice(1) : `-${text}`);
  } else {
    type(sheet, key);
  }
  draft.overwrites = key === "next" && draft.active !== paths[at];
  keep(sheet);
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
