// What is on screen follows from this. Whatever changes it calls `changed`.

export const state = {
  settings: {},
  packs: new Map(),
  outbox: [],
  drafts: new Map(),
  // Trouble with the link, by lane of sync, and how many entries have gone since the outbox was last empty.
  link: { troubles: {}, gone: 0 },
  storage: {},
  installation: {},
  // Said once, on the screen that it is for.
  notice: null,
};

let draw = () => {};
let isDue = false;

export function onChange(redraw) {
  draw = redraw;
}

export function changed() {
  if (isDue) return;
  isDue = true;
  queueMicrotask(() => {
    isDue = false;
    draw();
  });
}

/** `tone` is good, bad or warning. */
export function tell(tone, text, at = location.hash) {
  state.notice = { tone, text, at };
  changed();
}

export const username = () => state.settings.session?.username;
