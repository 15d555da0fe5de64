// Between what is typed into a form and the data of an entry. A number is kept as typed until it is saved.

import { today } from "../data/device.js";
import { local, say } from "../language.js";
import { evaluate, holds, scopeOf, scopesIn } from "../rules/expressions.js";

const NUMERAL = /^-?(\d{1,9}(\.\d{0,6})?|\.\d{1,6})$/;
const isEmpty = (value) => value == null || value === "";
const listOf = (value) => (Array.isArray(value) ? value : []);

export const isList = (box) => box.shape === "rows" || box.shape === "numbers";

/** Each as the name of its list and of the column. */
export const carriedColumns = (form) =>
  form.boxes.flatMap((box) => box.columns.filter((column) => column.carried).map(({ name }) => [box.name, name]));

export const halfWidth = (text) =>
  text
    .replace(/[０-９．－]/g, (wide) => wide.normalize("NFKC"))
    .replace("。", ".")
    .replace("−", "-")
    .trim();

/** A path is the server's way to name a field: `days`, `values_mm[2]`, `points[0].load_kn`. */
function place(values, path) {
  const [, name, index, column] = /^([^[]+)(?:\[(\d+)\](?:\.(.+))?)?$/.exec(path);
  return column ? [values[name][index], column] : index ? [values[name], index] : [values, name];
}

export function valueAt(values, path) {
  const [holder, key] = place(values, path);
  return holder?.[key];
}

export function setAt(values, path, value) {
  const [holder, key] = place(values, path);
  holder[key] = value;
}

/** `given` is an entry's data, or a task's preset. */
export function valuesFor(boxes, given, { slots, withDefaults } = {}) {
  const valueOf = (box) => {
    const value = given?.[box.name] ?? box.name.split(".").reduce((part, key) => part?.[key], given);
    const padded = (list, blank) => {
      const length = list.length || (withDefaults ? (slots ?? box.slots) : 0);
      return Array.from({ length }, (_, at) => list[at] ?? blank());
    };
    if (box.shape === "numbers") return padded(listOf(value).map(String), () => "");
    if (box.shape === "rows")
      return padded(
        listOf(value).map((row) => valuesFor(box.columns, row)),
        () => ({}),
      );
    if (value != null) return typeof value === "boolean" ? value : String(value);
    return withDefaults && box.default === "today" ? today() : withDefaults ? box.default : null;
  };
  return Object.fromEntries(boxes.map((box) => [box.name, valueOf(box)]));
}

function read(box, value) {
  if (box.shape === "rows") return value.map((row) => readAll(box.columns, row));
  if (box.shape === "numbers") {
    const numbers = value.map((each) => read({ shape: "number" }, each));
    return numbers.some((number) => number !== undefined) ? numbers : undefined;
  }
  if (isEmpty(value)) return undefined;
  if (box.shape === "number") return NUMERAL.test(value) ? Number(value) : undefined;
  return box.shape === "text" ? value.trim() || undefined : value;
}

const readAll = (boxes, values) => Object.fromEntries(boxes.map((box) => [box.name, read(box, values[box.name])]));

/** A box that is not shown has its default, whatever was typed into it before. */
function shownPart(boxes, data, scope) {
  const valueOf = (box) => {
    if (!holds(box.when, scope)) return box.default ?? undefined;
    if (box.shape !== "rows") return data[box.name];
    return scopesIn(scope, box.name).map((row, at) => shownPart(box.columns, data[box.name][at], row));
  };
  return Object.fromEntries(boxes.map((box) => [box.name, valueOf(box)]));
}

/** As typed so far: lists keep their gaps, so that each entry can be marked where it stands. */
export function typedData({ form, draft, subject, kind }) {
  const all = readAll(form.boxes, draft.values);
  return { ...(form.type === "record" && { kind }), ...shownPart(form.boxes, all, scopeOf(subject, all)) };
}

export const isBlankRow = (box, row) =>
  !row.pin && box.columns.every((column) => column.carried || isEmpty(row[column.name]) || row[column.name] === false);

export function finalData(sheet) {
  const data = typedData(sheet);
  for (const box of sheet.form.boxes.filter((each) => Array.isArray(data[each.name]))) {
    const isKept = (entry, at) =>
      box.shape === "rows" ? !isBlankRow(box, sheet.draft.values[box.name][at]) : entry != null;
    data[box.name] = data[box.name].filter(isKept);
  }
  for (const [name, value] of Object.entries(data).filter(([key]) => key.includes("."))) {
    const [outer, inner] = name.split(".");
    data[outer] = { ...data[outer], [inner]: value };
    delete data[name];
  }
  return JSON.parse(JSON.stringify(data));
}

function problemWith(box, typed, scope) {
  const value = read(box, typed);
  if (value === undefined && box.shape === "number" && !isEmpty(typed)) return say("不是数字", "Not a number");
  if (value === undefined) return holds(box.needed, scope) && say("此项必填", "Required");
  if (box.shape !== "number") return false;
  if (box.least != null && value < box.least) return say(`不能小于 ${box.least}`, `Cannot be under ${box.least}`);
  return box.most != null && value > box.most && say(`不能大于 ${box.most}`, `Cannot be over ${box.most}`);
}

function* listProblems(box, entries, scope) {
  const isFilled = (entry) => (box.shape === "rows" ? !isBlankRow(box, entry) : !isEmpty(entry));
  const scopes = scopesIn(scope, box.name);
  if (holds(box.needed, scope) && !entries.some(isFilled)) yield [box.name, say("至少填一个", "Enter at least one")];
  const [counted, room] = [
    entries.filter((entry, at) => isFilled(entry) && holds(box.counting, scopes[at])),
    evaluate(box.room, scope),
  ];
  if (counted.length > room) yield [box.name, say(`最多 ${room} 个`, `At most ${room}`)];
  for (const [at, entry] of entries.entries()) {
    if (!isFilled(entry)) continue;
    if (box.shape === "rows") yield* boxProblems(box.columns, entry, scopes[at], `${box.name}[${at}].`);
    else yield [`${box.name}[${at}]`, problemWith({ ...box, shape: "number" }, entry, scope)];
  }
}

function* boxProblems(boxes, values, scope, prefix = "") {
  for (const box of boxes.filter((each) => holds(each.when, scope))) {
    if (isList(box)) yield* listProblems(box, values[box.name], scope);
    else yield [prefix + box.name, problemWith(box, values[box.name], scope)];
  }
}

/** By path: what the server would refuse. A reading outside its limits is no problem here, and is always saved. */
export function problemsIn(sheet) {
  const scope = scopeOf(sheet.subject, typedData(sheet));
  const unmet = sheet.form.demands.filter((demand) => evaluate(demand.holds, scope) === false);
  const found = [
    ...unmet.map(({ field, message }) => [field, local(message)]),
    ...boxProblems(sheet.form.boxes, sheet.draft.values, scope),
  ];
  return new Map(found.filter(([, message]) => message));
}
