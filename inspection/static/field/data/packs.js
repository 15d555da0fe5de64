// Work packs on this tablet.

import { state, username } from "../state.js";
import { ownKey, write } from "./database.js";
import { setClock } from "./device.js";
import { request } from "./server.js";

const AT_A_TIME = 5;
let queue = Promise.resolve();

/** One download at a time, so that an older pack never lands on top of a newer. */
export async function download(ids, onProgress = () => {}) {
  for (let at = 0; at < ids.length; at += AT_A_TIME) {
    const turn = queue.then(() => fetchAndKeep(ids.slice(at, at + AT_A_TIME)));
    queue = turn.catch(() => {});
    await turn;
    onProgress(Math.min(at + AT_A_TIME, ids.length));
  }
}

async function fetchAndKeep(ids) {
  const asker = username();
  const reply = await request("POST", "field/packs/", { body: { ids }, isAnswer: (each) => Array.isArray(each.packs) });
  if (asker !== username()) return;
  const fresh = reply.packs.map((pack) => ({ ...pack, key: ownKey(pack.id), as_of: reply.server_time }));
  const gone = ids
    .filter((id) => state.packs.has(id) && !fresh.some((pack) => pack.id === id))
    .map((id) => ({ ...state.packs.get(id), isGone: true }));
  await write(({ packs }) => [...fresh, ...gone].forEach((pack) => packs.put(pack)));
  for (const pack of [...fresh, ...gone]) state.packs.set(pack.id, pack);
  await setClock(reply.server_time);
}

export async function removePack(id) {
  await write(({ packs }) => packs.delete(ownKey(id)));
  state.packs.delete(id);
}
