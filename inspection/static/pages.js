// Conveniences only: no rule lives here.

const POLL_MS = 1500;
const ROWS_AT_FIRST = 3;

// While a re-check is in the queue, redraw its part of the page. If the lot itself has changed, redraw all of it.
async function followPending() {
  const live = document.getElementById("live");
  if (!live?.querySelector("[data-pending]")) return;
  await new Promise((resolve) => setTimeout(resolve, POLL_MS));
  try {
    const reply = await fetch(location.href);
    const fresh = new DOMParser().parseFromString(await reply.text(), "text/html").getElementById("live");
    const version = (part) => part.querySelector("[data-version]")?.dataset.version;
    if (fresh && version(fresh) !== version(live)) return location.reload();
    if (fresh) live.replaceWith(fresh);
  } catch {
    // No connection just now: try again.
  }
  followPending();
}

function hideSpareRows(body) {
  const filled = (row) => [...row.querySelectorAll("input, select")].some((box) => (box.type === "checkbox" ? box.checked : box.value));
  const rows = [...body.rows];
  const spare = rows.slice(Math.max(ROWS_AT_FIRST, rows.findLastIndex(filled) + 1));
  const button = body.closest("fieldset").querySelector("[data-add-row]");
  spare.forEach((row) => (row.hidden = true));
  button.hidden = spare.length === 0;
  button.addEventListener("click", () => {
    spare.shift().hidden = false;
    button.hidden = spare.length === 0;
  });
}

document.addEventListener("click", ({ target }) => {
  if (!target.matches("[data-tick-all]")) return;
  const boxes = [...target.closest("fieldset").querySelectorAll("input")];
  const tick = boxes.some((box) => !box.checked);
  boxes.forEach((box) => (box.checked = tick));
});

document.addEventListener("submit", (event) => {
  const question = event.target.dataset.confirm;
  if (question && !confirm(question)) event.preventDefault();
  // Signing in again, in another tab, changes the token that this page was drawn with.
  const token = document.cookie.match(/(?:^|; )csrftoken=(\w+)/)?.[1];
  const field = event.target.elements.csrfmiddlewaretoken;
  if (token && field) field.value = token;
});

document.querySelectorAll("[data-rows]").forEach(hideSpareRows);
followPending();
