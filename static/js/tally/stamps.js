// IDs, which also say when something was made, and dates.
const TIME_DIGITS = 9;
const BASE = 36;

/** @param {number} length */
export function randomLetters(length) {
  const letters = [...crypto.getRandomValues(new Uint8Array(length))].map((byte) =>
    (byte % BASE).toString(BASE),
  );
  return letters.join("");
}

/** Returns the milliseconds since 1970 at which an ID was made. @param {string} id */
export const timeOf = (id) => parseInt(id.slice(0, TIME_DIGITS), BASE) || 0;

/**
 * Returns an ID that sorts after another, even if the clock was set back.
 * @param {number} now
 * @param {string} after
 * @param {string} suffix tells it from the IDs of other devices and tabs
 */
export function idAfter(now, after, suffix) {
  const time = Math.max(now, timeOf(after) + 1);
  return `${time.toString(BASE).padStart(TIME_DIGITS, "0")}-${suffix}`;
}

export const DEVICE_LETTERS = 5;

/** Returns the letters of the device that made an ID. @param {string} id */
export const deviceOf = (id) => id.slice(TIME_DIGITS + 1).slice(0, DEVICE_LETTERS);

/** @param {{ id: string }} a @param {{ id: string }} b */
export const byID = (a, b) => (a.id < b.id ? -1 : 1);

/** Returns the 32-bit FNV-1a hash of a text. @param {string} text */
export function hash(text) {
  let value = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) value = Math.imul(value ^ text.charCodeAt(i), 0x01000193);
  return value >>> 0;
}

export const DAY_MS = 86_400_000;

/** Returns the local date as YYYY-MM-DD. @param {number} time */
export function dateOf(time) {
  const offset = new Date(time).getTimezoneOffset() * 60_000;
  return new Date(time - offset).toISOString().slice(0, 10);
}

/** @param {string} text */
export const isDate = (text) => /^\d{4}-\d\d-\d\d$/.test(text) && !Number.isNaN(Date.parse(text));

const DAY = new Intl.DateTimeFormat("en-GB", { day: "numeric", month: "short", timeZone: "UTC" });
const CLOCK = new Intl.DateTimeFormat("en-GB", { timeStyle: "medium" });

/** Returns a date such as "3 May", with its year if that is not this one. @param {string} date */
export function spoken(date) {
  const year = date.slice(0, 4);
  const day = DAY.format(Date.parse(date));
  return year === String(new Date().getFullYear()) ? day : `${day} ${year}`;
}

/** Returns the local time of day. @param {number} time */
export const clockOf = (time) => CLOCK.format(time);
