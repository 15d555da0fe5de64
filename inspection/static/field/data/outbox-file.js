// The outbox as a file, to be carried to a machine that has a connection. It is JSON Lines: a heading, then one item
// to a line, each with its hash, so that damage costs only the lines that it touches.

import { say } from "../language.js";
import { read } from "./database.js";
import { sha256, UUID } from "./hashes.js";
import { isHeldUnchanged, itemNamed, newItem, putItems, unsent } from "./outbox.js";

const FORMAT = 1;
const [MOST_BYTES, LONGEST_LINE] = [2 ** 30, 25 * 2 ** 20];
const withSortedKeys = (_, value) =>
  value?.constructor === Object
    ? Object.fromEntries(
        Object.keys(value)
          .sort()
          .map((key) => [key, value[key]]),
      )
    : value;
const hashOf = (item) => sha256(new TextEncoder().encode(JSON.stringify(item, withSortedKeys)));

function toBase64(bytes) {
  let text = "";
  for (let at = 0; at < bytes.length; at += 8192) text += String.fromCharCode(...bytes.subarray(at, at + 8192));
  return btoa(text);
}

/** It takes nothing out of the outbox. */
export async function outboxAsFile() {
  const items = unsent();
  // In ASCII, so that no program that passes it on can get its encoding wrong.
  const escaped = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  const line = (content) => new Blob([JSON.stringify(content).replace(/[^ -~]/g, escaped), "\n"]);
  const lines = [line({ yanshou_outbox: FORMAT, items: items.length })];
  for (const { entry, title, subjectCode, form, needs } of items) {
    const [item, photo] = [{ entry, title, subjectCode, form, needs }, await read("photos", entry.id)];
    lines.push(line({ item, sha256: await hashOf(item), photo: photo && toBase64(photo) }));
  }
  return new Blob(lines, { type: "application/x-ndjson" });
}

async function* linesOf(file) {
  const [first, second] = new Uint8Array(await file.slice(0, 2).arrayBuffer());
  const encoding = { "255 254": "utf-16le", "254 255": "utf-16be" }[`${first} ${second}`] ?? "utf-8";
  const reader = file.stream().pipeThrough(new TextDecoderStream(encoding)).getReader();
  let rest = "";
  for (let part; !(part = await reader.read()).done;) {
    const lines = (rest + part.value).split(/\r\n?|\n/);
    rest = lines.pop();
    yield* lines;
    if (rest.length > LONGEST_LINE) return;
  }
  yield rest;
}

function parsed(line) {
  try {
    return JSON.parse(line.trim());
  } catch {
    return null;
  }
}

/** The item and its photograph, or null if either is damaged. */
async function checked(line) {
  try {
    const { item, sha256: hash, photo } = parsed(line);
    const { entry, title, subjectCode, form, needs } = item;
    const bytes = photo && Uint8Array.from(atob(photo), (character) => character.charCodeAt(0));
    const isWhole = hash === (await hashOf(item)) && (!bytes || entry.data.sha256 === (await sha256(bytes)));
    const isAnEntry =
      [entry.id, entry.subject].every((id) => UUID.exec(id)[0] === id) && entry.data.constructor === Object;
    const about = { title, subjectCode: String(subjectCode), form: String(form), needs: needs.map(String) };
    return isWhole && isAnEntry ? { item: newItem(entry, about), bytes } : null;
  } catch {
    return null;
  }
}

/** Not if it was refused here and has been mended since. */
function isKnown(item) {
  const here = itemNamed(item.id);
  return here && (here.status !== "set_aside" || isHeldUnchanged(item));
}

/** Returns how many items were `added`, `known` already and `lost`, and the numbers of the `damaged` lines. */
export async function takeIn(file) {
  const notOne = new Error(say("这不是本应用导出的发件箱文件。", "That is not an outbox file of this app."));
  if (file.size > MOST_BYTES) throw new Error(say("文件超过 1 GB。", "The file is over 1 GB."));
  const found = { added: 0, known: 0, damaged: [] };
  let [heading, number] = [null, 0];
  for await (const line of linesOf(file)) {
    number++;
    if (!line.trim()) continue;
    if (!heading) {
      if ((heading = parsed(line))?.yanshou_outbox !== FORMAT) throw notOne;
      continue;
    }
    const { item, bytes } = (await checked(line)) ?? {};
    if (!item) found.damaged.push(number);
    else if (isKnown(item)) found.known++;
    else {
      await putItems([item], { also: ({ photos }) => bytes && photos.put(bytes, item.id) });
      found.added++;
    }
  }
  if (!heading) throw notOne;
  return { ...found, lost: Math.max(heading.items - found.added - found.known, found.damaged.length) || 0 };
}
