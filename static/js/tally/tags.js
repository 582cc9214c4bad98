// Telling tags apart, and finding the one that was probably meant.
const LONGEST_TEXT = 40;

/** Returns a tag or a species as it is stored. @param {string} typed */
export const tidy = (typed) =>
  typed
    .normalize("NFKC")
    .replace(/[\s\p{C}]+/gu, " ")
    .trim()
    .slice(0, LONGEST_TEXT);

/** Tags that differ only in case are one. @param {string} tag */
export const keyOf = (tag) => tag.toUpperCase();

/** @type {Map<string, string>} */
const skeletons = new Map();

/** Returns what is left of a key without look-alike characters, punctuation and leading zeros. @param {string} key */
function skeleton(key) {
  let bare = skeletons.get(key);
  if (bare === undefined) {
    bare = key
      .replaceAll("O", "0")
      .replaceAll("I", "1")
      .replace(/[^\p{L}\p{N}]/gu, "")
      .replace(/(^|\D)0+/g, "$1");
    skeletons.set(key, bare);
  }
  return bare;
}

/** Reports whether one character is wrong, missing or extra, or two have changed places. @param {string} a @param {string} b */
function isOneSlipApart(a, b) {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  const restsMatch = (/** @type {number} */ skipA, /** @type {number} */ skipB) =>
    a.length - skipA === b.length - skipB && a.endsWith(b.slice(at + skipB));
  const isSwap = a[at] === b[at + 1] && a[at + 1] === b[at] && restsMatch(2, 2);
  return isSwap || restsMatch(1, 1) || restsMatch(1, 0) || restsMatch(0, 1);
}

/** Returns the key that comes before another in a numbered series, or "". @param {string} key */
function predecessor(key) {
  const [, stem, digits] = /^(.*?)(\d{1,9})$/.exec(key) ?? [];
  return digits ? stem + String(Number(digits) - 1).padStart(digits.length, "0") : "";
}

/**
 * Returns up to three known tags that a new one may be a slip for, the likeliest first.
 * @param {string} tag
 * @param {Map<string, { tag: string }>} known by their keys
 */
export function nearMisses(tag, known) {
  const SHORTEST_COMPARED = 4;
  const key = keyOf(tag);
  // The next tag of a series is one digit from the last, and so are most short ones.
  const comparesDigits = key.length >= SHORTEST_COMPARED && !known.has(predecessor(key));
  const bare = skeleton(key);
  const lookAlikes = [];
  const slips = [];
  for (const [other, animal] of known) {
    if (other === key) continue;
    if (skeleton(other) === bare) lookAlikes.push(animal.tag);
    else if (comparesDigits && isOneSlipApart(key, other)) slips.push(animal.tag);
  }
  return [...lookAlikes, ...slips].slice(0, 3);
}
