"use strict";
const FEW_NAMES = 24;
/** @param {string} id */
const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));
const search = /** @type {HTMLInputElement} */ (byId("search"));
const table = /** @type {HTMLTableElement} */ (document.querySelector("table"));
const rows = [...table.querySelectorAll("tr")].filter((row) => row.classList.contains("event"));
/** @type {{ people: string[], eventsOf: number[][], calendar: { opening: string, entries: string[], closing: string } }} */
const { people, eventsOf, calendar } = JSON.parse(byId("data").textContent ?? "");
/** @param {string} text */
const plain = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase().trim();
const plainNames = people.map(plain);
let chosen = -1;

const shownEvents = () => (chosen < 0 ? [...rows.keys()] : eventsOf[chosen]);

function matches() {
  const typed = plain(search.value);
  const words = typed.split(/\s+/);
  const found = [...people.keys()].filter((person) => words.every((word) => plainNames[person].includes(word)));
  return found.sort((one, other) => Number(plainNames[other] === typed) - Number(plainNames[one] === typed));
}

function showNames() {
  const found = matches();
  const listed = search.value || people.length <= FEW_NAMES ? found.slice(0, FEW_NAMES) : [];
  byId("names").replaceChildren(...listed.map((person) => {
    const button = Object.assign(document.createElement("button"), { textContent: people[person], value: person });
    button.onclick = () => choose(person === chosen ? -1 : person);
    return button;
  }));
  const unlisted = (found.length - listed.length).toLocaleString("en");
  byId("hint").textContent =
    found.length === 0 ? "No name matches. Try a part of it."
    : listed.length === 0 ? `Type to search ${unlisted} names, such as ${people[0]}.`
    : listed.length < found.length ? `${unlisted} more. Keep typing to narrow them down.`
    : "";
  markChosen();
}

function markChosen() {
  for (const button of byId("names").querySelectorAll("button")) {
    button.setAttribute("aria-pressed", String(Number(button.value) === chosen));
  }
}

function showEvents() {
  const events = shownEvents();
  const shown = new Set(events);
  rows.forEach((row, event) => (row.hidden = !shown.has(event)));
  for (const group of table.tBodies) group.hidden = !group.querySelector(".event:not([hidden])");
  table.classList.toggle("own", chosen >= 0);
  byId("whose").textContent = chosen < 0 ? "Everyone" : people[chosen];
  byId("count").textContent =
    events.length === 0 ? "Nothing is planned." : `${events.length.toLocaleString("en")} ${events.length === 1 ? "entry" : "entries"}`;
  table.hidden = events.length === 0;
  byId("everyone").hidden = chosen < 0;
  byId("calendar").hidden = !events.some((event) => calendar.entries[event]);
  markChosen();
}

/**
 * The name goes into the address, so that a bookmark or a link opens on that person.
 * @param {number} person
 */
const addressOf = (person) => (person < 0 ? "" : new URLSearchParams({ for: people[person] }).toString());

/** @param {number} person */
function choose(person) {
  chosen = person;
  showEvents();
  byId("bar").scrollIntoView({ block: "nearest" });
  history.replaceState(null, "", `#${addressOf(person)}`);
}

function followAddress() {
  chosen = people.indexOf(new URLSearchParams(location.hash.slice(1)).get("for") ?? "");
  showEvents();
}

search.oninput = showNames;
search.addEventListener("keydown", (event) => {
  if (event.key === "Enter" && search.value) choose(matches()[0] ?? chosen);
});
byId("everyone").onclick = () => {
  search.focus();
  choose(-1);
};
byId("print").onclick = () => print();
byId("calendar").onclick = () => {
  const parts = [calendar.opening, ...shownEvents().map((event) => calendar.entries[event]), calendar.closing];
  const href = URL.createObjectURL(new Blob(parts, { type: "text/calendar" }));
  Object.assign(document.createElement("a"), { href, download: `${people[chosen] ?? document.title}.ics` }).click();
};
addEventListener("hashchange", followAddress);
byId("picker").hidden = people.length === 0;
byId("actions").hidden = false;
showNames();
followAddress();
