// Find houses and batches: on this tablet at once, and on the server where it can be reached.

import { UUID } from "../data/hashes.js";
import { download } from "../data/packs.js";
import { inWords, request } from "../data/server.js";
import { allSubjects } from "../data/subjects.js";
import { h } from "../dom.js";
import { say } from "../language.js";
import { currentRoute, HOME, SCAN, subjectRoute } from "../routes.js";
import { changed, state, tell } from "../state.js";
import { subjectCard } from "./home.js";
import { attempt, button, link, notice } from "./parts.js";

let search = { words: "" };
const plain = (text) => text.normalize("NFKC").toLowerCase();

function held(words) {
  const namesOf = ({ id, code, project, building, aliases = [], facts }) => {
    const texts = [code, building?.name, state.packs.get(project)?.code];
    return plain(
      (UUID.test(words) ? [id, building?.id, ...aliases, ...facts.map((fact) => fact.id)] : texts).join(" "),
    );
  };
  const matches = (subject) =>
    plain(words)
      .split(/\s+/)
      .every((word) => namesOf(subject).includes(word));
  return allSubjects().filter((subject) => subject.type !== "project" && matches(subject));
}

async function ask(words) {
  const asked = (search = { words, isWaiting: true });
  changed();
  try {
    const isAnswer = (reply) => Array.isArray(reply.lots);
    const reply = await request("GET", `field/search/?words=${encodeURIComponent(words)}`, { isAnswer });
    Object.assign(asked, { found: [...reply.lots, ...reply.batches], hasMore: reply.has_more });
  } catch (trouble) {
    asked.trouble = trouble;
  }
  asked.isWaiting = false;
  changed();
}

async function fetchPacks(found) {
  const progress = (done) => say(`已下载 ${done}/${found.length}`, `Downloaded ${done} of ${found.length}`);
  tell("warning", progress(0));
  await download(
    found.map(({ id }) => id),
    (done) => tell(done < found.length ? "warning" : "good", progress(done)),
  );
}

/** A label that names one thing opens it. */
async function followLabel(id) {
  const open = (subject) => currentRoute().argument === id && location.replace(subjectRoute(subject.id));
  if (held(id).length === 1) return open(held(id)[0]);
  await ask(id);
  if (search.found?.length !== 1) return;
  await download([search.found[0].id]);
  open(search.found[0]);
}

export function findScreen(label) {
  const wanted = (search.found ?? []).filter(({ id }) => !state.packs.has(id));
  const here = held(search.words);
  const offer = (found) =>
    h(
      "div.card",
      { "data-key": found.id },
      h("div", h("h3", found.code), h("p", found.about)),
      button(say("下载", "Download"), () => fetchPacks([found])),
    );
  const words = h("input", {
    type: "search",
    maxlength: 200,
    "aria-label": say("户名、编号、项目或材料批", "House, code, project or batch"),
    placeholder: say("户名、编号、项目或材料批", "House, code, project or batch"),
    value: search.words,
    oninput: (event) => {
      search = { words: event.target.value };
      changed();
    },
  });
  return {
    back: HOME,
    onOpen: attempt(() => (UUID.test(label) ? followLabel(label) : ask(""))),
    content: [
      h("h1", say("查找", "Find")),
      h(
        "form.actions",
        { role: "search", onsubmit: attempt(() => ask(search.words)) },
        words,
        h("button.primary", say("查找", "Search")),
        link(say("扫码", "Scan"), SCAN),
      ),
      search.isWaiting && h("p", say("正在查找……", "Searching…")),
      search.trouble &&
        notice(
          "warning",
          inWords(search.trouble),
          say("，只能查找本机已有的。", ", so only this tablet was searched."),
        ),
      wanted.length > 0 &&
        h(
          "section",
          { "data-key": "server" },
          h("h2", say("可下载", "To download")),
          wanted.length > 1 &&
            button(
              say(`全部下载（${wanted.length}）`, `Download all ${wanted.length}`),
              () => fetchPacks(wanted),
              "primary",
            ),
          wanted.map(offer),
        ),
      search.hasMore && h("p", say("还有更多，请缩小查找范围。", "There are more. Narrow the search.")),
      here.length > 0 &&
        h("section", { "data-key": "here" }, h("h2", say("本机已有", "On this tablet")), here.map(subjectCard)),
      !search.isWaiting && wanted.length + here.length === 0 && h("p", say("没有找到。", "Nothing was found.")),
    ],
  };
}
