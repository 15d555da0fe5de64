// Ids and SHA-256. Without HTTPS a browser withholds its own, and records must still be taken.

const hex = (bytes) => Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");

export const UUID = /[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}/;

export function newId() {
  const bytes = crypto.getRandomValues(new Uint8Array(16));
  bytes[6] = (bytes[6] & 0x0f) | 0x40;
  bytes[8] = (bytes[8] & 0x3f) | 0x80;
  return hex(bytes).replace(/(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
}

export function randomText(characters, length) {
  const draws = crypto.getRandomValues(new Uint32Array(length));
  return Array.from(draws, (draw) => characters[draw % characters.length]).join("");
}

export async function sha256(bytes) {
  return hex(crypto.subtle ? new Uint8Array(await crypto.subtle.digest("SHA-256", bytes)) : byHand(bytes));
}

// FIPS 180-4. Its constants are the fractional parts of the roots of the first primes.
const PRIMES = [];
for (let number = 2; PRIMES.length < 64; number++) if (PRIMES.every((prime) => number % prime)) PRIMES.push(number);
const fraction = (root) => ((root % 1) * 2 ** 32) | 0;
const ROUNDS = PRIMES.map((prime) => fraction(Math.cbrt(prime)));
const turned = (word, ...bits) => bits.reduce((mixed, by) => mixed ^ ((word >>> by) | (word << (32 - by))), 0);

function byHand(bytes) {
  const padded = new Uint8Array(Math.ceil((bytes.length + 9) / 64) * 64);
  padded.set(bytes);
  padded[bytes.length] = 0x80;
  const view = new DataView(padded.buffer);
  view.setBigUint64(padded.length - 8, BigInt(bytes.length) * 8n);
  let hash = PRIMES.slice(0, 8).map((prime) => fraction(Math.sqrt(prime)));
  for (let block = 0; block < padded.length; block += 64) hash = compressed(hash, view, block);
  hash.forEach((word, at) => view.setInt32(at * 4, word));
  return padded.subarray(0, 32);
}

function compressed(hash, view, block) {
  const words = new Int32Array(64);
  let [a, b, c, d, e, f, g, h] = hash;
  for (let at = 0; at < 64; at++) {
    const [far, near] = at < 16 ? [] : [words[at - 15], words[at - 2]];
    words[at] =
      at < 16
        ? view.getInt32(block + at * 4)
        : words[at - 16] + (turned(far, 7, 18) ^ (far >>> 3)) + words[at - 7] + (turned(near, 17, 19) ^ (near >>> 10));
    const first = h + turned(e, 6, 11, 25) + ((e & f) ^ (~e & g)) + ROUNDS[at] + words[at];
    const second = turned(a, 2, 13, 22) + ((a & b) ^ (a & c) ^ (b & c));
    [a, b, c, d, e, f, g, h] = [(first + second) | 0, a, b, c, (d + first) | 0, e, f, g];
  }
  return [a, b, c, d, e, f, g, h].map((word, at) => (word + hash[at]) | 0);
}
