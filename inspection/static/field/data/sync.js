// Drains the outbox in three lanes, so that neither a photograph nor a pack holds up a reading.

import { say } from "../language.js";
import { changed, state } from "../state.js";
import { read } from "./database.js";
import { setClock } from "./device.js";
import { forgetSent, isMine, settle, unsent } from "./outbox.js";
import { download } from "./packs.js";
import { request, Trouble } from "./server.js";
import { idsOf } from "./subjects.js";

const ACKNOWLEDGED = ["stored", "repeated", "awaiting_approval"];
const [FIRST_PAUSE_MS, LONGEST_PAUSE_MS] = [2_000, 60_000];
const LARGEST_BATCH = 40;
const MOST_FAILURES = 8;
let batchSize = 20;
const stale = new Set();

/** Runs `step` for as long as it gets somewhere. After trouble it waits, twice as long each time. */
function lane(name, step, whenIdle = () => {}) {
  let [isRunning, isAskedAgain, pause, timer] = [false, false, FIRST_PAUSE_MS, null];
  const maySend = () => state.settings.session && !state.settings.session.hasEnded;
  return async function run() {
    isAskedAgain = true;
    if (isRunning) return;
    isRunning = true;
    clearTimeout(timer);
    try {
      while (isAskedAgain && maySend()) {
        isAskedAgain = false;
        if (await step()) [isAskedAgain, pause] = [true, FIRST_PAUSE_MS];
        delete state.link.troubles[name];
      }
    } catch (trouble) {
      state.link.troubles[name] = trouble;
      timer = setTimeout(run, isAskedAgain ? 0 : pause);
      pause = Math.min(2 * pause, LONGEST_PAUSE_MS);
    }
    isRunning = false;
    changed();
    whenIdle();
  };
}

const failed = (item) => ({ ...item, failures: (item.failures ?? 0) + 1 });
const failingLast = (one, other) => (one.failures ?? 0) - (other.failures ?? 0);

function sendable() {
  const unacknowledged = new Set(unsent().map((item) => item.id));
  const isFree = (item) => !item.needs.some((id) => unacknowledged.has(id));
  const waiting = state.outbox.filter((item) => item.status === "waiting" && isMine(item) && isFree(item));
  return waiting.sort(failingLast);
}

const setAside = (item, errors) => ({ ...item, status: "set_aside", errors });

function answered(item, { status, errors }) {
  if (ACKNOWLEDGED.includes(status)) return { ...item, status: item.entry.type === "photo" ? "announced" : "sent" };
  if (status === "refused") return setAside(item, errors);
  const message = say(
    "服务器无法处理这条记录，请告知管理员。",
    "The server cannot handle this entry. Tell the administrator.",
  );
  return item.failures >= MOST_FAILURES ? setAside(item, [{ path: "", message }]) : failed(item);
}

async function sendEntries() {
  const batch = sendable().slice(0, batchSize);
  if (batch.length === 0) return false;
  const body = { sent_at: new Date().toISOString(), entries: batch.map((item) => item.entry) };
  const receiptFor = (reply, item) => reply.receipts.find((receipt) => receipt?.id === item.id);
  const isAnswer = (reply) => Array.isArray(reply.receipts) && batch.some((item) => receiptFor(reply, item));
  let reply;
  try {
    reply = await request("POST", "field/sync/", { body, isAnswer });
  } catch (trouble) {
    batchSize = Math.ceil(batch.length / 2);
    if (trouble.kind === "server" && batch.length === 1) await settle(batch.map(failed));
    if (trouble.kind !== "refused") throw trouble;
    if (batch.length === 1) await settle([setAside(batch[0], trouble.errors)]);
    return true;
  }
  batchSize = Math.min(2 * batchSize, LARGEST_BATCH);
  const items = batch.filter((item) => receiptFor(reply, item)).map((item) => answered(item, receiptFor(reply, item)));
  await settle(items);
  // Mending takes a pack that shows why it was refused.
  for (const { status, entry } of items)
    if (status === "set_aside" && state.packs.has(entry.subject)) stale.add(entry.subject);
  await setClock(reply.server_time);
  sendPhotos();
  if (items.every((item) => item.status === "waiting")) throw new Trouble("server");
  return true;
}

async function sendPhoto() {
  const announced = state.outbox.filter((each) => each.status === "announced" && isMine(each));
  const [item] = announced.sort(failingLast);
  if (!item) return false;
  const body = await read("photos", item.id);
  const isAnswer = (reply) => reply.id === item.id && reply.sha256 === item.entry.data.sha256;
  try {
    if (!body) throw new Trouble("refused", [{ path: "", message: say("照片文件已丢失。", "Its file is missing.") }]);
    await request("PUT", `field/photos/${item.id}/`, { body, isAnswer });
    await settle([{ ...item, status: "sent" }]);
  } catch (trouble) {
    if (trouble.kind === "server") await settle([failed(item)]);
    if (trouble.kind !== "refused") throw trouble;
    await settle([setAside(item, trouble.errors)]);
  }
  return true;
}

/** Fetches again the packs that sent entries belong to. Then the packs speak for those entries. */
async function catchUp() {
  const isShown = (item) => isMine(item) && item.status === "sent";
  const [sent, asked] = [state.outbox.filter(isShown), [...stale]];
  const deliveries = sent.filter((item) => item.entry.type === "batch").map((item) => item.id);
  const held = [...state.packs.values()].flatMap(idsOf);
  const touched = sent.map((item) => item.entry.subject).filter((id) => held.includes(id));
  const ids = [...new Set([...asked, ...touched, ...deliveries])];
  if (sent.length + ids.length === 0) return false;
  await download(ids);
  asked.forEach((id) => stale.delete(id));
  await forgetSent(sent);
  if (!unsent().some((item) => isMine(item) && item.status !== "set_aside")) state.link.gone = 0;
  return true;
}

const refreshPacks = lane("packs", catchUp);
const refreshIfQuiet = () => sendable().every((item) => item.failures) && refreshPacks();
const sendAll = lane("entries", sendEntries, refreshIfQuiet);
const sendPhotos = lane("photos", sendPhoto, refreshIfQuiet);

/** Send whatever can go, and then fetch these packs again as well. */
export function sync(...packIds) {
  packIds.forEach((id) => stale.add(id));
  sendAll();
  sendPhotos();
}
