// Signing in and out. Neither touches the outbox.

import { state } from "../state.js";
import { load, saveSettings } from "./database.js";
import { request } from "./server.js";

export async function signIn(username, password, tabletName) {
  const body = { username, password, name: tabletName, is_tablet: true };
  const { token } = await request("POST", "auth/token/", { body, token: null, isAnswer: (reply) => reply.token });
  const me = await request("GET", "users/me/", { token, isAnswer: (reply) => reply.username });
  giveUpToken();
  await saveSettings({ tabletName, session: { username: me.username, name: me.name, token } });
  if (!state.storage.trouble) await load();
}

export async function signOut() {
  giveUpToken();
  await saveSettings({ session: null });
  await load();
}

function giveUpToken() {
  // With no connection the server never hears of it, and the token lapses unused.
  if (state.settings.session) request("DELETE", "auth/token/", { isAnswer: () => true }).catch(() => {});
}
