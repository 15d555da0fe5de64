// The outbox. An item holds an `entry` for the server, and is `waiting`, `set_aside` with its `errors`, `announced`
// (a photograph whose file is still to go) or `sent`. A sent one stays only until its pack has been fetched again.

import { say } from "../language.js";
import { changed, state, username } from "../state.js";
import { write } from "./database.js";
import { hereAndNow } from "./device.js";
import { newId } from "./hashes.js";

export const unsent = () => state.outbox.filter((item) => item.status !== "sent");
export const isMine = (item) => item.sender === username();
export const itemNamed = (id) => state.outbox.find((item) => item.id === id);

export const isHeldUnchanged = ({ id, entry }) => JSON.stringify(itemNamed(id)?.entry) === JSON.stringify(entry);

/** `about` has its `title`, the `subjectCode`, the `form` that made it, and the ids of entries that it `needs`. */
export function newItem(entry, about) {
  return { needs: [], ...about, id: entry.id, entry, status: "waiting", errors: [], sender: username() };
}

/** In one transaction with whatever `also` does. An item with no place in the order goes last. */
export async function putItems(items, { dropping = [], also = () => {} } = {}) {
  let order = state.outbox.at(-1)?.order ?? 0;
  const placed = items.map((item) => ({ ...item, order: item.order ?? ++order }));
  await write((stores) => {
    dropping.forEach((id) => stores.outbox.delete(id));
    placed.forEach((item) => stores.outbox.put(item));
    also(stores);
  });
  remember(placed, dropping);
}

function remember(items, dropping = []) {
  const replaced = new Set([...dropping, ...items.map((item) => item.id)]);
  const kept = state.outbox.filter((item) => !replaced.has(item.id));
  state.outbox = [...kept, ...items].sort((one, other) => one.order - other.order);
  changed();
}

/** What the server said of each. It is for the entry that was sent, and not for one that was mended meanwhile. */
export async function settle(answered) {
  const items = answered.filter(isHeldUnchanged);
  const sent = items.filter((item) => item.status === "sent").map((item) => item.id);
  state.link.gone += sent.length;
  const freePhotos = ({ photos }) => sent.forEach((id) => photos.delete(id));
  try {
    await putItems(items, { also: freePhotos });
  } catch {
    // A full tablet must still be able to drain, and it can delete where it cannot write.
    remember(items);
    await write((stores) => {
      freePhotos(stores);
      sent.forEach((id) => stores.outbox.delete(id));
    });
  }
}

export const forgetSent = (items) => putItems([], { dropping: items.map((item) => item.id) });

export const sendAgain = (items) =>
  putItems(items.map((item) => ({ ...item, status: "waiting", errors: [], failures: 0 })));

export const takeOver = (items) => putItems(items.map((item) => ({ ...item, sender: username() })));

/** Under a new id, for one whose id is taken or that has become another kind of thing. Those that need it follow. */
function reissue(item, changes, followers = {}) {
  const fresh = { ...newItem({ ...changes, id: newId() }, item), order: item.order };
  const following = state.outbox
    .filter((each) => each.needs.includes(item.id))
    .map((each) => ({ ...each, needs: [...each.needs, fresh.id], ...followers }));
  return putItems([fresh, ...following], { dropping: [item.id], also: ({ photos }) => photos.delete(item.id) });
}

export function sendAsNew(item) {
  const { replaces, reason, ...entry } = item.entry;
  return reissue(item, entry);
}

/** Nothing is thrown away here: the server keeps it as text, for the supervisor to see. */
export function abandon(item, reason) {
  const { subject, author } = item.entry;
  const data = { ...item.entry, errors: item.errors };
  // Else the readings of a wall that was given up would land on the server's wall of the same code.
  const message = say(
    "它所依据的记录已放弃。请核对它属于哪里。",
    "The entry that it rests on was given up. Check where it belongs.",
  );
  const followers = { status: "set_aside", errors: [{ path: "", message }] };
  return reissue(
    { ...item, needs: [] },
    { type: "abandoned", subject, data, reason, author, ...hereAndNow() },
    followers,
  );
}
