export const HOME = "#/";
export const FIND = "#/find";
export const SCAN = "#/scan";
export const OUTBOX = "#/outbox";
export const SIGN_IN = "#/sign-in";

export const subjectRoute = (id) => `#/subject/${id}`;

/** `asked` has the `subject` and `form`, and a `preset` with `slots`, or the id that it `replaces` or `mends`. */
export const entryRoute = (asked) => `#/enter/${encodeURIComponent(JSON.stringify(asked)).replaceAll("'", "%27")}`;

export function currentRoute() {
  const [, name = "", argument = ""] = location.hash.split("/");
  return { name, argument };
}
