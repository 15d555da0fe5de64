// The bar at the top of every screen, and what must be said on all of them.

import { clockIsWrong } from "../data/device.js";
import { isMine, unsent } from "../data/outbox.js";
import { h } from "../dom.js";
import { say } from "../language.js";
import { HOME, OUTBOX, SIGN_IN } from "../routes.js";
import { state } from "../state.js";
import { button, link, notice } from "./parts.js";

function outboxWords() {
  const items = unsent();
  const refused = items.filter((item) => item.status === "set_aside").length;
  if (refused) return say(`✕ ${refused} 条需处理`, `✕ ${refused} to mend`);
  if (items.length) return say(`↑ ${items.length} 条待发送`, `↑ ${items.length} to send`);
  const drafts = state.drafts.size;
  return drafts ? say(`${drafts} 份未保存`, `${drafts} unfinished`) : say("✓ 全部已发送", "✓ All sent");
}

export function topBar(back) {
  return h(
    "header.top",
    back ? h("a", { href: back }, say("‹ 返回", "‹ Back")) : h("a", { href: HOME }, say("现场验收", "Yanshou")),
    state.settings.session && h("a", { href: OUTBOX, id: "outbox", "data-unsent": unsent().length }, outboxWords()),
  );
}

/** Those that a form has room for: trouble that puts what is being typed in doubt. */
export function urgentNotices() {
  const troubles = {
    full: say(
      "本机存储已满，刚才的输入没有保存。请先联网发送，或清理存储空间。",
      "This tablet's storage is full, and the last input was not saved. Send the outbox, or free some space.",
    ),
    refused: say(
      "浏览器不允许保存数据，输入的内容会丢失。请勿使用无痕模式。",
      "The browser refuses to store data, so input will be lost. Do not use a private window.",
    ),
  };
  return [
    state.storage.trouble && notice("bad", troubles[state.storage.trouble]),
    clockIsWrong() &&
      notice(
        "warning",
        say(
          "本机时间不准。请校正时间，并核对所填日期。",
          "This tablet's clock is wrong. Set it, and check the dates that you enter.",
        ),
      ),
  ];
}

export function standingNotices() {
  const { settings, installation } = state;
  const others = unsent().filter((item) => !isMine(item)).length;
  return [
    !isSecureContext &&
      notice(
        "bad",
        say(
          "当前地址没有使用 HTTPS：关闭本页后，没有信号就打不开，也不能定位。已录入的记录仍保存在本机。请让管理员启用 HTTPS。",
          "This address is not HTTPS: once closed, the app will not open without a signal, and it has no GPS. What you enter is still kept here. Ask the administrator to set up HTTPS.",
        ),
      ),
    settings.session?.hasEnded &&
      location.hash !== SIGN_IN &&
      notice(
        "warning",
        h(
          "p",
          say(
            "登录已失效。记录都在本机，可继续录入；重新登录后发送。",
            "Your login has ended. Your records are safe here and you can go on; sign in again to send them.",
          ),
        ),
        link(say("重新登录", "Sign in again"), SIGN_IN),
      ),
    others > 0 &&
      notice(
        "warning",
        say(
          `本机还有其他用户的 ${others} 条记录未发送。`,
          `${others} entries of another user are still to be sent from this tablet.`,
        ),
      ),

    installation.update &&
      notice(
        "good",
        h("p", say("新版本已就绪。更新不影响未发送的记录。", "A new version is ready. Updating keeps what is unsent.")),
        button(say("更新", "Update"), () => installation.update.postMessage(null)),
      ),
  ];
}
