// An entry's data in a line of words.

import { local, say } from "../language.js";
import { isList } from "./values.js";

function spelt(box, value) {
  if (box.shape === "rows")
    return value.map((row) => summary(box.columns, row)).join(say("；", "; ")) || say("无", "none");
  if (box.shape === "numbers") return value.join(", ");
  if (box.shape === "yes_no") return value ? say("是", "yes") : say("否", "no");
  return local(box.choices.find(([code]) => code === String(value))?.[1]) || String(value);
}

export function summary(boxes, data) {
  const parts = boxes
    .filter((box) => data?.[box.name] != null && isList(box) === Array.isArray(data[box.name]))
    .map((box) => {
      if (box.shape === "flag") return data[box.name] && local(box.label);
      return box.shape === "choice" ? spelt(box, data[box.name]) : `${local(box.label)} ${spelt(box, data[box.name])}`;
    });
  return parts.filter(Boolean).join(" · ");
}
