// The tablet's clock, position, storage and installation.

import { changed, state } from "../state.js";
import { saveSettings } from "./database.js";

const MINUTE = 60_000;
const CLOCK_TOLERANCE = 10 * MINUTE;
const FRESH_FIX = 5 * MINUTE;
let fix = null;

/** `serverTime` is ISO 8601, in the site's time zone. */
export function setClock(serverTime) {
  const [, sign, hours, minutes] = /([+-])(\d\d):(\d\d)$/.exec(serverTime);
  const zone = Number(`${sign}1`) * (hours * 60 + Number(minutes)) * MINUTE;
  const heard = Date.parse(serverTime);
  return saveSettings({ clock: { heard, zone, slowBy: heard - Date.now() } });
}

export function clockIsWrong() {
  const { heard = 0, slowBy = 0 } = state.settings.clock ?? {};
  return Math.abs(slowBy) > CLOCK_TOLERANCE || Date.now() < heard - CLOCK_TOLERANCE;
}

/** The site's date, or nothing where the clock cannot be believed. */
export function today() {
  return clockIsWrong() ? "" : new Date(Date.now() + (state.settings.clock?.zone ?? 0)).toISOString().slice(0, 10);
}

/** Asked for when a form opens, so that saving never waits for satellites. */
export function findPosition() {
  const keep = ({ coords: { latitude, longitude, accuracy } }) => {
    const position = {
      latitude: +latitude.toFixed(6),
      longitude: +longitude.toFixed(6),
      accuracy_m: Math.ceil(accuracy),
    };
    fix = { position, at: Date.now() };
  };
  navigator.geolocation?.getCurrentPosition(keep, () => {}, {
    enableHighAccuracy: true,
    maximumAge: MINUTE,
    timeout: FRESH_FIX,
  });
}

export function hereAndNow() {
  const isFresh = fix && Math.abs(Date.now() - fix.at) < FRESH_FIX;
  return { device_time: new Date().toISOString(), ...(isFresh && { position: fix.position }) };
}

export async function askToKeepData() {
  state.storage.isPersistent = (await navigator.storage?.persist().catch(() => false)) ?? false;
  changed();
}

export async function install() {
  const note = (facts) => {
    Object.assign(state.installation, facts);
    changed();
  };
  addEventListener("beforeinstallprompt", (offer) => note({ offer }));
  const workers = navigator.serviceWorker;
  if (!workers) return;
  let hadOne = Boolean(workers.controller);
  workers.ready.then(() => note({ startsOffline: true }));
  const registration = (await workers.getRegistration()) ?? (await workers.register("service-worker.js"));
  const look = () => note({ update: registration.active && registration.waiting });
  const follow = () => registration.installing?.addEventListener("statechange", look);
  registration.addEventListener("updatefound", follow);
  workers.addEventListener("controllerchange", () => (hadOne ? location.reload() : (hadOne = true)));
  follow();
  look();
  const lookForUpdate = () => registration.update().catch(() => {});
  addEventListener("online", lookForUpdate);
  setInterval(lookForUpdate, 60 * MINUTE);
}
