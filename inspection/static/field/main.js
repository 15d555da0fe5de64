// Starts the app, and draws the screen that the address names.
// A screen gives its `content`, and may give `back`, `below`, `isForm`, `onOpen`, `onClose` and `onKeyDown`.

import { load } from "./data/database.js";
import { askToKeepData, install } from "./data/device.js";
import { sync } from "./data/sync.js";
import { h, mergeChildren } from "./dom.js";
import { say, setLanguage } from "./language.js";
import { currentRoute, HOME } from "./routes.js";
import { enterScreen } from "./screens/enter.js";
import { findScreen } from "./screens/find.js";
import { standingNotices, topBar, urgentNotices } from "./screens/frame.js";
import { homeScreen } from "./screens/home.js";
import { outboxScreen } from "./screens/outbox.js";
import { notice } from "./screens/parts.js";
import { scanScreen } from "./screens/scan.js";
import { signInScreen } from "./screens/sign-in.js";
import { subjectScreen } from "./screens/subject.js";
import { changed, onChange, state, username } from "./state.js";

const SCREENS = {
  find: findScreen,
  scan: scanScreen,
  subject: subjectScreen,
  enter: enterScreen,
  outbox: outboxScreen,
  "sign-in": signInScreen,
};
let shown = { key: null, screen: {} };

function screenFor({ name, argument }) {
  try {
    return (username() ? (SCREENS[name] ?? homeScreen) : signInScreen)(argument);
  } catch (error) {
    reportError(error);
    const words = say(
      "这一页无法显示。已保存的记录不受影响，可在发件箱中发送或导出。",
      "This screen cannot be shown. What is saved is safe, and can be sent or exported from the outbox.",
    );
    return { back: HOME, content: [h("h1", say("出错了", "Something went wrong")), h("p", words)] };
  }
}

function draw() {
  setLanguage(state.settings.language);
  const key = `${username()} ${location.hash}`;
  const isNew = key !== shown.key;
  if (isNew) shown.screen.onClose?.();
  if (isNew && state.notice?.at !== location.hash) state.notice = null;
  const screen = screenFor(currentRoute());
  shown = { key, screen };
  const said = [
    urgentNotices(),
    !screen.isForm && standingNotices(),
    state.notice && notice(state.notice.tone, state.notice.text),
  ];
  const main = h(
    "main",
    { "data-key": key, tabindex: -1 },
    h("div", { role: "status", "data-key": "said" }, said),
    screen.content,
  );
  mergeChildren(document.body, [topBar(screen.back), main, screen.below].filter(Boolean));
  if (!isNew) return;
  main.focus();
  screen.onOpen?.();
}

await load().catch(() => (state.storage.trouble = "refused"));
onChange(draw);
changed();
addEventListener("hashchange", changed);
addEventListener("keydown", (event) => shown.screen.onKeyDown?.(event));
addEventListener("online", () => sync());
document.addEventListener("visibilitychange", () => document.hidden || sync());
// If it fails, the home screen says that the app cannot start offline yet.
install().catch(() => {});
askToKeepData();
sync();
