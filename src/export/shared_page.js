"use strict";
const FEW_NAMES = 16;
const byId = (id) => document.getElementById(id);
const { people, eventsOf, calendar } = JSON.parse(byId("data").textContent);
const rows = [...document.querySelectorAll("tbody tr")];
const plain = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase().trim();
const plainNames = people.map(plain);
let chosen = -1;

const shownEvents = () => (chosen < 0 ? [...rows.keys()] : eventsOf[chosen]);

function matches() {
  const typed = plain(byId("search").value);
  const words = typed.split(/\s+/);
  const found = [...people.keys()].filter((person) => words.every((word) => plainNames[person].includes(word)));
  return found.sort((one, other) => (plainNames[other] === typed) - (plainNames[one] === typed));
}

function showNames() {
  const found = matches();
  const listed = byId("search").value || people.length <= FEW_NAMES ? found.slice(0, FEW_NAMES) : [];
  byId("names").replaceChildren(...listed.map((person) => {
    const button = Object.assign(document.createElement("button"), { textContent: people[person], value: person });
    button.onclick = () => choose(person === chosen ? -1 : person);
    return button;
  }));
  const unlisted = (found.length - listed.length).toLocaleString("en");
  byId("hint").textContent =
    found.length === 0 ? "No name matches. Try a part of it."
    : listed.length === 0 ? `Type to search ${unlisted} names.`
    : listed.length < found.length ? `${unlisted} more. Keep typing to narrow them down.`
    : "";
  markChosen();
}

function markChosen() {
  for (const button of byId("names").children) button.setAttribute("aria-pressed", Number(button.value) === chosen);
}

function showEvents() {
  const events = shownEvents();
  const shown = new Set(events);
  let day;
  rows.forEach((row, event) => {
    row.hidden = !shown.has(event);
    if (row.hidden) return;
    row.classList.toggle("new-day", row.dataset.day !== day);
    day = row.dataset.day;
  });
  byId("whose").textContent = chosen < 0 ? "Everyone" : people[chosen];
  byId("count").textContent =
    events.length === 0 ? "Nothing is planned." : `${events.length.toLocaleString("en")} ${events.length === 1 ? "entry" : "entries"}`;
  document.querySelector("table").hidden = events.length === 0;
  byId("everyone").hidden = chosen < 0;
  byId("calendar").hidden = !events.some((event) => calendar.entries[event]);
  markChosen();
}

// The name goes into the address, so that a bookmark or a link opens on that person.
const addressOf = (person) => (person < 0 ? "" : new URLSearchParams({ for: people[person] }).toString());

function choose(person) {
  chosen = person;
  showEvents();
  history.replaceState(null, "", `#${addressOf(person)}`);
}

function followAddress() {
  chosen = people.indexOf(new URLSearchParams(location.hash.slice(1)).get("for"));
  showEvents();
}

byId("search").oninput = showNames;
byId("search").onkeydown = (event) => event.key === "Enter" && byId("search").value && choose(matches()[0] ?? chosen);
byId("everyone").onclick = () => {
  byId("search").focus();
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
