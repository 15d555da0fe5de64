import { askToKeepData } from "../data/device.js";
import { randomText } from "../data/hashes.js";
import { signIn } from "../data/session.js";
import { sync } from "../data/sync.js";
import { h } from "../dom.js";
import { say } from "../language.js";
import { HOME, SIGN_IN } from "../routes.js";
import { state } from "../state.js";
import { languageButton } from "./home.js";
import { attempt } from "./parts.js";

const serial = randomText("0123456789", 4);

export function signInScreen() {
  const nameAtFirst = state.settings.tabletName ?? say(`平板 ${serial}`, `Tablet ${serial}`);
  const onsubmit = attempt(async ({ target: { elements } }) => {
    await signIn(elements.username.value, elements.password.value, elements.tablet.value.trim() || nameAtFirst);
    state.notice = null;
    if (location.hash === SIGN_IN) location.replace(HOME);
    askToKeepData();
    sync();
  });
  const box = (label, options) => h("label.box", label, h("input", options));
  return {
    back: state.settings.session && HOME,
    content: [
      h("h1", say("登录", "Sign in")),
      h(
        "form",
        { onsubmit },
        box(say("用户名", "Username"), {
          name: "username",
          required: true,
          autocomplete: "username",
          autocapitalize: "none",
        }),
        box(say("密码", "Password"), {
          name: "password",
          type: "password",
          required: true,
          autocomplete: "current-password",
        }),
        box(say("本机名称（丢失时据此停用）", "This tablet's name, to revoke it by if lost"), {
          name: "tablet",
          maxlength: 100,
          placeholder: nameAtFirst,
        }),
        h("div.actions", h("button.primary", say("登录", "Sign in")), languageButton()),
      ),
    ],
  };
}
