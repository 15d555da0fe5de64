import { saveSettings } from "../data/database.js";
import { download } from "../data/packs.js";
import { signOut } from "../data/session.js";
import { allSubjects, draftsOf } from "../data/subjects.js";
import { h } from "../dom.js";
import { language, local, say } from "../language.js";
import { groupBy } from "../rules/needs.js";
import { entryRoute, FIND, SCAN, subjectRoute } from "../routes.js";
import { state, tell } from "../state.js";
import { badge, button, link, notice, progressBadges } from "./parts.js";

export function languageButton() {
  const [code, label] = language === "en" ? ["zh", "中文"] : ["en", "English"];
  return h("button", { type: "button", lang: code, onclick: () => saveSettings({ language: code }) }, label);
}

export function subjectCard(subject) {
  const drafts = draftsOf(subject).length;
  const about = subject.type === "lot" ? subject.building.name : say("材料批", "Batch");
  return h(
    "a.card",
    { href: subjectRoute(subject.id), "data-key": subject.id },
    h("div", h("h3", subject.code), h("p", about)),
    h(
      "div.badges",
      progressBadges(subject),
      drafts > 0 && badge("warning", say(`${drafts} 份未保存`, `${drafts} unfinished`)),
    ),
  );
}

function projectSection(id, subjects) {
  const project = state.packs.get(id);
  const offered = project?.guide.offered ?? [];
  const inOrder = (one, other) =>
    other.type.localeCompare(one.type) || one.code.localeCompare(other.code, "zh", { numeric: true });
  const deliveries = offered.filter((form) => form.startsWith("batch/"));
  const delivery = (form) =>
    link(local(project.rulebooks[form.slice("batch/".length)].title), entryRoute({ subject: id, form }));
  return h(
    "section",
    { "data-key": id },
    h(
      "h2",
      project?.code ?? say("其他项目", "Another project"),
      project?.is_demo && say("（数据均为虚构）", " (made-up data)"),
    ),
    subjects.sort(inOrder).map(subjectCard),
    h(
      "div.actions",
      offered.includes("temperature") &&
        link(say("＋ 日平均气温", "+ Daily temperature"), entryRoute({ subject: id, form: "temperature" })),
      deliveries.length > 0 &&
        h("details", h("summary.button", say("＋ 材料进场", "+ Delivery")), h("div.actions", deliveries.map(delivery))),
    ),
  );
}

function readiness() {
  const { installation, storage } = state;
  const notKept = say(
    "浏览器未同意永久保存：存储紧张时可能清除本应用的数据。请把它安装到桌面，并每天发送或导出。",
    "The browser has not agreed to keep this app's data when space runs short. Install the app, and send or export every day.",
  );
  return [
    installation.startsOffline
      ? h("p", say("✓ 没有信号也能打开", "✓ It opens with no signal"))
      : isSecureContext &&
        notice(
          "warning",
          say(
            "还不能离线打开。请保持联网，稍后重新打开本页。",
            "It cannot start offline yet. Stay connected, and open this page again shortly.",
          ),
        ),
    storage.isPersistent === false && notice("warning", notKept),
  ];
}

async function updateAll() {
  const ids = [...state.packs.keys()];
  await download(ids, (done) => tell("good", say(`已更新 ${done}/${ids.length}`, `Updated ${done} of ${ids.length}`)));
}

function leave() {
  const question = say(
    "退出后，要有网络才能再登录。未发送的记录会保留。确定退出？",
    "You will need a connection to sign in again. What is unsent is kept. Sign out?",
  );
  return confirm(question) && signOut();
}

export function homeScreen() {
  const subjects = allSubjects().filter((subject) => subject.type !== "project");
  const { offer } = state.installation;
  return {
    content: [
      h("h1", say("我的工作包", "My work packs")),
      h(
        "div.actions",
        link(say("查找并下载", "Find and download"), FIND, "primary"),
        link(say("扫码", "Scan a label"), SCAN),
      ),
      subjects.length === 0 &&
        h(
          "p",
          say("出发前，趁有网络先下载要检查的房屋。", "Before you set out, download the houses that you will inspect."),
        ),
      [...groupBy(subjects, (subject) => subject.project)].map(([id, own]) => projectSection(id, own)),
      h(
        "footer",
        readiness(),
        h("p", `${state.settings.session.name} · ${state.settings.tabletName}`),
        h(
          "div.actions",
          offer &&
            button(say("安装到桌面", "Install the app"), () => {
              state.installation.offer = null;
              return offer.prompt();
            }),
          subjects.length > 0 && button(say("更新工作包", "Update the packs"), updateAll),
          link(say("办公页面", "Office pages"), "/"),
          languageButton(),
          button(say("退出", "Sign out"), leave),
        ),
      ),
    ],
  };
}
