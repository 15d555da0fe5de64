const ALPHANUMERIC = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ $%*+-./:";

// By mode indicator. Characters come in groups: groupBits[n - 1] bits hold n of them.
const MODES = {
  1: { countBits: [10, 12], groupBits: [4, 7, 10], bytes: codesOf(ALPHANUMERIC.slice(0, 10)) },
  2: { countBits: [9, 11], groupBits: [6, 11], bytes: codesOf(ALPHANUMERIC) },
  4: { countBits: [8, 16], groupBits: [8], bytes: [...Array(256).keys()] },
};

function codesOf(characters) {
  return [...characters].map((character) => character.charCodeAt(0));
}

/** @type {(codewords: number[], version: number) => string | null} Null for other modes, and for all but UTF-8. */
export function readSegments(codewords, version) {
  const bits = codewords.map((codeword) => codeword.toString(2).padStart(8, "0")).join("");
  const bytes = [];
  let position = 0;
  const take = (count) => parseInt(bits.slice(position, (position += count)), 2);
  for (let indicator = take(4); indicator; indicator = take(4)) {
    const mode = MODES[indicator];
    if (!mode) return null;
    const base = mode.bytes.length;
    for (let left = take(mode.countBits[version < 10 ? 0 : 1]); left > 0; left -= mode.groupBits.length) {
      const count = Math.min(left, mode.groupBits.length);
      const group = take(mode.groupBits[count - 1]);
      if (position > bits.length || group >= base ** count) return null;
      for (let place = count - 1; place >= 0; place--) bytes.push(mode.bytes[Math.floor(group / base ** place) % base]);
    }
    if (position > bits.length) return null;
  }
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(Uint8Array.from(bytes)) || null;
  } catch {
    return null; // To guess at another encoding could give wrong text.
  }
}
