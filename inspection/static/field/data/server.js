// Requests to the server. Only JSON from the API counts as its answer: a captive portal also says 200.

import { language, say } from "../language.js";
import { state } from "../state.js";
import { saveSettings } from "./database.js";

const PATIENCE_MS = 30_000;
// An upload looks finished once it is in the tablet's own buffers, so a large one gets longer.
const SLOWEST_BYTES_PER_MS = 2;

export class Trouble extends Error {
  /** `kind` is offline, timeout, portal, outage, server, login, or refused with the server's `errors`. */
  constructor(kind, errors = []) {
    super(kind);
    Object.assign(this, { kind, errors });
  }
}

export function inWords(trouble) {
  const words = {
    offline: say("连不上服务器", "The server cannot be reached"),
    timeout: say("服务器没有及时应答", "The server did not answer in time"),
    portal: say("应答的不是本系统，这个网络可能要先登录", "Something else answered: this network may want a login"),
    outage: say("服务器暂时无法保存，稍后会自动重试", "The server cannot store just now; this will be tried again"),
    server: say("服务器出错", "The server has a fault"),
    login: say("登录已失效", "Your login has ended"),
    refused: trouble.errors?.map((error) => error.message).join(" "),
  };
  return words[trouble.kind] ?? say("本机无法保存或读取", "This tablet could not store or read it");
}

/** `isAnswer` tells the expected reply from anything else. Bytes are sent as a JPEG, and anything else as JSON. */
export async function request(method, path, { body, isAnswer, token = state.settings.session?.token }) {
  const { status, reply } = await exchange(method, `/api/v1/${path}`, body, token);
  if (status >= 200 && status < 300 && isAnswer(reply ?? {})) return reply;
  // With no token it is a sign-in, where the server says how long to wait. A sync must only be tried again.
  const isBusy = status === 429 && (token || !reply?.errors);
  if (status === 503) throw new Trouble("outage");
  if (status >= 500 || status === 413 || isBusy) throw new Trouble("server");
  if (status < 400 || !Array.isArray(reply?.errors)) throw new Trouble("portal");
  if (status !== 401 || !token) throw new Trouble("refused", reply.errors);
  const { session } = state.settings;
  if (session?.token === token) await saveSettings({ session: { ...session, hasEnded: true } });
  throw new Trouble("login");
}

function exchange(method, url, body, token) {
  const isBytes = body instanceof Uint8Array;
  const content = isBytes || body === undefined ? body : JSON.stringify(body);
  return new Promise((resolve, reject) => {
    const call = new XMLHttpRequest();
    let timer;
    const wait = () => {
      clearTimeout(timer);
      timer = setTimeout(() => call.abort(), PATIENCE_MS + (content?.length ?? 0) / SLOWEST_BYTES_PER_MS);
    };
    call.open(method, url);
    call.responseType = "json";
    call.setRequestHeader("Accept-Language", language);
    if (content) call.setRequestHeader("Content-Type", isBytes ? "image/jpeg" : "application/json");
    if (token) call.setRequestHeader("Authorization", `Bearer ${token}`);
    call.onprogress = call.upload.onprogress = wait;
    call.onloadend = () => clearTimeout(timer);
    call.onload = () => resolve({ status: call.status, reply: call.response });
    call.onerror = () => reject(new Trouble("offline"));
    call.onabort = () => reject(new Trouble("timeout"));
    wait();
    call.send(content);
  });
}
