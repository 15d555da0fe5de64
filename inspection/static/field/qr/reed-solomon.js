// Arithmetic is in GF(256) modulo 0x11d, where adding is XOR. Polynomials list their lowest power first.
const POWERS = new Uint8Array(255);
const LOGS = new Uint8Array(256);
for (let i = 0, value = 1; i < 255; i++, value = (value << 1) ^ (value & 0x80 ? 0x11d : 0)) {
  POWERS[i] = value;
  LOGS[value] = i;
}

const times = (a, b) => (a && b ? POWERS[(LOGS[a] + LOGS[b]) % 255] : 0);
const inverse = (a) => POWERS[(255 - LOGS[a]) % 255];
const evaluate = (polynomial, x) => polynomial.reduceRight((sum, term) => times(sum, x) ^ term, 0);
const productTerm = (a, b, power) => a.reduce((sum, term, i) => sum ^ times(term, b[power - i]), 0);

/** @type {(block: number[], checkCount: number) => number[] | null} Null if it is beyond repair. */
export function corrected(block, checkCount) {
  const word = [...block].reverse();
  const syndromesNow = () => Array.from({ length: checkCount }, (_, i) => evaluate(word, POWERS[i]));
  const syndromes = syndromesNow();
  const { locator, errorCount } = errorLocator(syndromes);
  // The standard holds back some check codewords of the smallest blocks, which would too easily repair wrongly.
  if (errorCount > (checkCount >> 1) - (checkCount <= 10 ? 1 : 0)) return null;
  // Forney's formula gives the size of the error at each root of the locator.
  const evaluator = syndromes.map((_, power) => productTerm(locator, syndromes, power));
  const derivative = locator.slice(1).map((term, i) => (i % 2 ? 0 : term));
  for (let place = 0; place < word.length; place++) {
    const x = inverse(POWERS[place]);
    if (evaluate(locator, x) !== 0) continue;
    word[place] ^= times(evaluate(evaluator, x), inverse(times(x, evaluate(derivative, x))));
  }
  return syndromesNow().some(Boolean) ? null : word.reverse();
}

// Berlekamp-Massey: the shortest recurrence that generates the syndromes.
function errorLocator(syndromes) {
  let [locator, errorCount, correction] = [[1, ...syndromes.map(() => 0)], 0, [1]];
  for (let step = 0; step < syndromes.length; step++) {
    correction = [0, ...correction];
    const discrepancy = productTerm(locator, syndromes, step);
    const next = locator.map((term, i) => term ^ times(discrepancy, correction[i]));
    if (discrepancy && 2 * errorCount <= step) {
      correction = locator.map((term) => times(term, inverse(discrepancy)));
      errorCount = step + 1 - errorCount;
    }
    locator = next;
  }
  return { locator, errorCount };
}
