// Draws a form's boxes. `view` has the `sheet`, its `marks`, `limits` and `problems`, and gathers the `paths` of the
// number boxes in the order that the keypad visits them, and the `spare` ones that a row can do without.

import { h, pressable } from "../dom.js";
import { local, say } from "../language.js";
import { evaluate, holds, scopesIn } from "../rules/expressions.js";
import { changed } from "../state.js";
import { activate, showActive } from "./keypad.js";
import { failureMode, pinBoard } from "./pictures.js";
import { keep } from "./sheet.js";
import { halfWidth, isBlankRow, isList, setAt, valueAt } from "./values.js";

const MOST_BUTTONS = 12;

export function markBadge({ isGood, isOdd, result, limit }) {
  if (isGood && isOdd) return h("b.mark.warning", say("！偏大", "! Odd"));
  const [tone, words] = isGood
    ? ["good", say("✓ 限值内", "✓ Within")]
    : limit.advisory
      ? ["warning", say("！不宜", "! Not advised")]
      : ["bad", limit.field === "defects" ? say("✕ 严重缺陷", "✕ Serious") : say("✕ 超限", "✕ Outside")];
  const isKnown = isGood !== undefined;
  return h("b.mark", { class: isKnown && tone }, result && `${result} ${limit.unit} `, isKnown && words);
}

const marksAt = (view, field, index) => view.marks.filter((mark) => mark.limit.field === field && mark.index === index);
export const problemAt = (problems, path) =>
  problems.has(path) && h("p.problem", { role: "alert" }, `✕ ${problems.get(path)}`);
const setter =
  ({ sheet }, path) =>
  (value) => {
    setAt(sheet.draft.values, path, value);
    keep(sheet);
  };

function numberInput(view, path, label) {
  const { sheet } = view;
  const choose = () => {
    activate(sheet, path);
    changed();
  };
  view.paths.push(path);
  return h("input.number", {
    class: sheet.draft.active === path && "active",
    "data-key": path,
    "aria-label": label,
    "aria-invalid": view.problems.has(path),
    inputmode: "none",
    autocomplete: "off",
    value: valueAt(sheet.draft.values, path) ?? "",
    onfocus: choose,
    onclick: choose,
    oninput: (event) => setter(view, path)(halfWidth(event.target.value)),
  });
}

function choice(box, value, set) {
  const none = box.name === "element" ? say("全部构件", "Every member") : say("不填", "None");
  const options = box.choices.map(([code, text]) => [code, local(text)]);
  if (options.length > MOST_BUTTONS) {
    const listed = [["", box.needed === true ? "" : none], ...options].map(([code, text]) =>
      h("option", { value: code }, text),
    );
    return h(
      "select",
      { "aria-label": local(box.label), value: value ?? "", onchange: (event) => set(event.target.value) },
      listed,
    );
  }
  const offered = box.needed === false ? [["", none], ...options] : options;
  if (offered.length === 0) return h("p", say("没有可选项。", "There is nothing to choose from."));
  return h(
    "div.choices",
    offered.map(([code, text]) => pressable((value ?? "") === code, () => set(code), text)),
  );
}

function control(view, box, path, label, set = setter(view, path)) {
  const value = valueAt(view.sheet.draft.values, path);
  if (box.shape === "number") return numberInput(view, path, label);
  if (box.shape === "choice") return choice(box, value, set);
  if (box.shape === "flag") return pressable(value === true, () => set(!value), local(box.label));
  if (box.shape === "yes_no") {
    const answer = (which, words) => pressable(value === which, () => set(which), words);
    return h("div.choices", answer(true, say("是", "Yes")), answer(false, say("否", "No")));
  }
  const type = box.shape === "date" ? "date" : "text";
  const maxlength = { code: 64, zone: 64, note: 500 }[box.name] ?? 200;
  return h("input", {
    type,
    maxlength,
    "aria-label": label,
    value: value ?? "",
    oninput: (event) => set(event.target.value),
  });
}

function addButton(view, box, scope, blank) {
  const entries = view.sheet.draft.values[box.name];
  const uncounted = scopesIn(scope, box.name).filter((each) => !holds(box.counting, each)).length;
  const add = () => {
    entries.push(blank);
    if (box.shape === "numbers") activate(view.sheet, `${box.name}[${entries.length - 1}]`);
    keep(view.sheet);
  };
  return (
    entries.length - uncounted < evaluate(box.room, scope) &&
    h("button.add", { type: "button", onclick: add }, say("＋ 再加一个", "+ One more"))
  );
}

function numbers(view, box, scope) {
  const cells = view.sheet.draft.values[box.name].map((_, at) => {
    const path = `${box.name}[${at}]`;
    const input = numberInput(view, path, `${local(box.label)} ${at + 1}`);
    return h("div.cell", input, marksAt(view, box.name, at).map(markBadge), problemAt(view.problems, path));
  });
  return [h("div.cells", cells), addButton(view, box, scope, "")];
}

function row(view, box, at, scope) {
  const { sheet } = view;
  const rows = sheet.draft.values[box.name];
  const pictured = new Set(box.pictures.flatMap((picture) => Object.keys(picture.sets)));
  const isShown = (column) => holds(column.when, scope) && !(column.shape === "flag" && pictured.has(column.name));
  const cell = (column) => {
    const path = `${box.name}[${at}].${column.name}`;
    const carry = (value) => {
      const follows = (other, index) => index === at || (index > at && isBlankRow(box, other)) || !other[column.name];
      for (const other of rows.filter(follows)) other[column.name] = value;
      keep(sheet);
    };
    if (!holds(column.needed, scope)) view.spare.add(path);
    const input = control(view, column, path, `${local(column.label)} ${at + 1}`, column.carried ? carry : undefined);
    return labelled(view, column, path, input);
  };
  const picture = ({ name, label, sets }) => {
    const choose = () => {
      Object.entries(sets).forEach(
        ([field, value]) => (rows[at][field] = typeof value === "number" ? String(value) : value),
      );
      rows[at].picture = name;
      // On to the number that is still to be typed: this row's, or the next one's.
      sheet.draft.active = null;
      keep(sheet);
      showActive();
    };
    return pressable(rows[at].picture === name, choose, failureMode(name), local(label));
  };
  const columns = box.columns.filter(isShown);
  const remove = () => {
    rows.splice(at, 1);
    keep(sheet);
  };
  return h(
    "div.row",
    { role: "group", "aria-label": `${local(box.label)} ${at + 1}` },
    h(
      "header",
      h("h3", `${at + 1}`),
      marksAt(view, box.name, at).map(markBadge),
      h("button", { type: "button", onclick: remove }, say("删除", "Remove")),
    ),
    columns.filter((column) => !pictured.has(column.name)).map(cell),
    box.pictures.length > 0 && h("div.modes", { "data-key": "modes" }, box.pictures.map(picture)),
    columns.filter((column) => pictured.has(column.name)).map(cell),
  );
}

function rowsOf(view, box, scope) {
  const rows = view.sheet.draft.values[box.name];
  const carried = box.columns.filter((column) => column.carried).map(({ name }) => [name, rows.at(-1)?.[name]]);
  return [
    box.name === "defects" && pinBoard(view.sheet, rows),
    scopesIn(scope, box.name).map((each, at) => row(view, box, at, each)),
    addButton(view, box, scope, Object.fromEntries(carried)),
  ];
}

function labelled(view, box, path, ...content) {
  const legend = box.shape !== "flag" && h("legend", local(box.label));
  return h("fieldset", { "data-key": path, class: `is-${box.shape}` }, legend, content, problemAt(view.problems, path));
}

export function boxOn(view, box, scope) {
  if (!holds(box.when, scope)) return null;
  const limits = view.limits.filter((limit) => limit.field === box.name && (isList(box) || holds(limit.where, scope)));
  const draw = { numbers, rows: rowsOf }[box.shape];
  return labelled(
    view,
    box,
    box.name,
    limits.map((limit) => h("p.limit", local(limit.text))),
    draw ? draw(view, box, scope) : control(view, box, box.name, local(box.label)),
    marksAt(view, box.name, undefined).map(markBadge),
  );
}
