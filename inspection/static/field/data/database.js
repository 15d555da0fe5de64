// IndexedDB. What it holds outlives an update of the app, so stores and fields may be added and never removed.

import { changed, state, username } from "../state.js";

const KEYS = { settings: null, photos: null, packs: "key", drafts: "key", outbox: "id" };
const otherTabs = new BroadcastChannel("field");
let connection = null;
let writesBegun = 0;

const resultOf = (request) =>
  new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });

function connected() {
  if (connection) return connection;
  const opening = indexedDB.open("yanshou-field", 1);
  opening.onupgradeneeded = () => {
    for (const [name, keyPath] of Object.entries(KEYS)) opening.result.createObjectStore(name, { keyPath });
  };
  connection = resultOf(opening);
  const forget = () => (connection = null);
  connection.then((database) => {
    database.onclose = forget;
    database.onversionchange = () => {
      database.close();
      forget();
    };
  }, forget);
  return connection;
}

export async function read(store, key) {
  const opened = (await connected()).transaction(store).objectStore(store);
  return resultOf(key === undefined ? opened.getAll() : opened.get(key));
}

/** One transaction, which is on the disk when this resolves. `change` gets the stores by name. */
export async function write(change) {
  writesBegun++;
  try {
    const transaction = (await connected()).transaction(Object.keys(KEYS), "readwrite", { durability: "strict" });
    await new Promise((resolve, reject) => {
      transaction.oncomplete = resolve;
      transaction.onabort = () => reject(transaction.error);
      try {
        change(Object.fromEntries(Object.keys(KEYS).map((name) => [name, transaction.objectStore(name)])));
        // Now, as a page that is closed takes its open transactions with it.
        transaction.commit();
      } catch (error) {
        reject(error);
        transaction.abort();
      }
    });
    state.storage.trouble = null;
    otherTabs.postMessage(null);
  } catch (error) {
    state.storage.trouble = error?.name === "QuotaExceededError" ? "full" : "refused";
    throw error;
  } finally {
    changed();
  }
}

/** Packs and drafts are each user's own. The outbox is the tablet's. */
export const ownKey = (id) => `${username()} ${id}`;

export async function load() {
  const before = writesBegun;
  const [settings, packs, drafts, outbox] = await Promise.all([
    read("settings", "all"),
    ...["packs", "drafts", "outbox"].map((store) => read(store)),
  ]);
  // What was read is already older than what is on screen.
  if (writesBegun !== before) return load();
  state.settings = settings ?? {};
  const own = (rows) => rows.filter((row) => row.key.startsWith(ownKey("")));
  state.packs = new Map(own(packs).map((pack) => [pack.id, pack]));
  state.drafts = new Map(
    own(drafts).map((draft) => [draft.key, Object.assign(state.drafts.get(draft.key) ?? {}, draft)]),
  );
  state.outbox = outbox.sort((one, other) => one.order - other.order);
  changed();
}

/** They hold for this visit even where they cannot be stored. */
export async function saveSettings(changes) {
  state.settings = { ...state.settings, ...changes };
  await write(({ settings }) => settings.put(state.settings, "all")).catch(() => {});
}

otherTabs.onmessage = load;
