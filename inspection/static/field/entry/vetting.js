// What stops a sheet from being saved, and what is worth a second look first.

import { say } from "../language.js";
import { marksOf } from "../rules/marks.js";
import { finalData, problemsIn } from "./values.js";

/** By path. */
export function allProblems(sheet) {
  const { draft, form, subject, mended, replaces } = sheet;
  const [problems, data] = [problemsIn(sheet), finalData(sheet)];
  if (replaces && !draft.reason.trim()) problems.set("reason", say("此项必填", "Required"));
  if (form.type === "photo" && !mended && draft.photos.length === 0) {
    problems.set("photos", say("请先拍照", "Take a photograph first"));
  }
  // An empty survey is good news, so it takes more than a second tap on Save.
  if (data.defects?.length === 0 && !draft.foundNone) {
    problems.set("defects", say("请标出缺陷，或选“没有缺陷”", "Mark the defects, or say that you found none"));
  }
  if (form.type === "member" && !mended && subject.members.has(data.code)) {
    problems.set("code", say("本批已有这个编号", "The lot already has this code"));
  }
  // Two walls then go by one code, and nobody could tell which this is of.
  const isRefusedWall = ({ entry, status }) =>
    entry.type === "member" && status === "set_aside" && entry.data.code === data.element;
  if (subject.items.some(isRefusedWall) && !subject.members.get(data.element)?.isNew) {
    problems.set(
      "element",
      say(
        "本机添加的同名构件未被接受，请先在发件箱处理",
        "A member added here under this code was refused. Mend it in the outbox first.",
      ),
    );
  }
  return problems;
}

/** A question, if readings may have run together on the keypad. */
export function doubtAbout(sheet) {
  const data = finalData(sheet);
  const isShort =
    sheet.draft.wasSplit &&
    data.values_mm.length < (sheet.asked.slots ?? sheet.form.boxes.find((box) => box.name === "values_mm").slots);
  if (!isShort && !marksOf(sheet.subject, data).some((mark) => mark.isOdd)) return null;
  const [count, readings] = [data.values_mm.length, data.values_mm.join(", ")];
  return say(`共 ${count} 个读数：${readings}。没有填错吗？`, `${count} readings: ${readings}. Are these right?`);
}
