// Reloads the live parts of the page in place, keeping scroll position, focus
// and whatever is being typed.
"use strict";

const intervalMs = 15000;
const shown = new Map([...document.querySelectorAll("[data-live]")].map(part => [part.id, part.outerHTML]));

async function refresh() {
  const offline = document.getElementById("offline");
  try {
    const response = await fetch(location.href, { signal: AbortSignal.timeout(intervalMs) });
    if (!response.ok && response.status !== 404) throw new Error(response.statusText);
    const fresh = new DOMParser().parseFromString(await response.text(), "text/html");
    const focus = document.activeElement.id;
    for (const part of document.querySelectorAll("[data-live]")) {
      const next = fresh.getElementById(part.id);
      if (!next) return location.reload(); // the axis is gone
      if (shown.get(part.id) !== next.outerHTML) {
        shown.set(part.id, next.outerHTML);
        part.replaceWith(next);
      }
    }
    if (focus) document.getElementById(focus)?.focus({ preventScroll: true });
    offline.hidden = true;
  } catch {
    offline.hidden = false;
  }
}

setInterval(() => document.hidden || refresh(), intervalMs);
document.addEventListener("visibilitychange", () => document.hidden || refresh());

// A login link has its token after the #, which is sent to no server.
const token = document.getElementById("token");
if (token && location.hash.length > 1) {
  token.value = location.hash.slice(1);
  history.replaceState(null, "", location.pathname + location.search);
}
