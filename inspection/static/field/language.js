// Chinese unless asked otherwise, whatever the tablet's own language is.

export let language = "zh";

export function setLanguage(code) {
  language = code === "en" ? "en" : "zh";
  document.documentElement.lang = language === "en" ? "en" : "zh-Hans";
  document.title = say("现场验收", "Yanshou field app");
}

export const say = (zh, en) => (language === "en" ? en : zh);

/** One of the server's texts, which come in both languages. */
export const local = (text) => String(text?.[language] ?? "");
