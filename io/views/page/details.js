// Words about one operation or job.

const counted = (count, noun) => `${showNumber(count)} ${noun}${count === 1 ? "" : "s"}`;
const namesOf = (list) => list.map(({ label }) => label).join(" + ");
const operationName = ({ job, label }) => `${job.label} · ${label}`;
const setupLength = (setups) => setups.map(({ length }) => clock.hours(length)).join(" + ");

function heldBy({ resources: held, units }) {
  return held.map(({ label }, i) => (units[i] > 1 ? `${label} ×${units[i]}` : label)).join(" + ");
}

/** How far the "start" or the "end" has moved. */
function movedWords({ operation, before }, edge) {
  const moved = before && !(edge === "end" && operation.endless) ? operation[edge] - before[edge] : 0;
  return moved ? `${clock.length(Math.abs(moved))} ${moved > 0 ? "later" : "earlier"}` : "";
}

const CHANGE_WORDS = {
  new: "new work",
  restarted: "interrupted, starts again",
  heldUp: "held up, ends later",
  reassigned: "other resource",
  resequenced: "other place in the queue",
  restaffed: "other people",
  retimed: "other time",
};

function changeWords({ kind, movedDay }) {
  if (!movedDay) return CHANGE_WORDS[kind];
  return kind === "retimed" ? "other day" : `${CHANGE_WORDS[kind]}, other day`;
}

const endWords = ({ end, endless }, point = (tick) => clock.point(tick)) => (endless ? "cannot finish" : point(end));
const placeWords = ({ start, resources: held }) => clock.point(start) + (held.length ? ` on ${namesOf(held)}` : "");

const limitWords = (tick, byDay) => (byDay ? clock.dayBefore(tick) : clock.point(tick));
const duePoint = ({ due, dueByDay }) => limitWords(due, dueByDay);
const quantityWords = ({ quantity }) => (quantity === 1 ? "" : String(quantity));
/** Pairs of a key and the user's text. */
const infoOf = ({ job, info }) => [...job.info, ...info];
const peopleIn = ({ duties }, role) =>
  [...new Set(duties.filter((duty) => duty.role === role).map(({ resource }) => resource.label))].join(", ");

const ROLE_WORDS = { attend: "Stint", setup: "Setting up", keep: "Kept" };
const dutyWords = ({ resource, start, end }) => `${resource.label}, ${clock.point(start)} to ${clock.point(end)}`;

function loadWords(operation) {
  const MOST_NAMED = 6;
  const others = operation.load.members.filter((other) => other !== operation);
  const names = others.slice(0, MOST_NAMED).map(({ job }) => job.label).join(", ");
  return `${operation.load.number}, ${names ? `with ${names}` : "alone"}${others.length > MOST_NAMED ? " and more" : ""}`;
}

function dueWords(job) {
  const { due, end, late } = job;
  if (due === null) return "";
  const margin = late ? `${clock.length(late)} late`
    : due > end ? `${clock.length(due - end)} to spare` : "just in time";
  return `${duePoint(job)}, ${margin}`;
}

function progressWords({ progress, assumed, resumes }) {
  if (resumes) return "running (to be resumed)";
  return assumed ? `${progress} (times assumed)` : progress;
}

const noteWords = (bar) =>
  [progressWords(bar), bar.pinned && "pinned", bar.change?.major && changeWords(bar.change)].filter(Boolean).join(", ");

/** Pairs of a term and its value. */
function factsOf(bar) {
  const operation = operationOf(bar), kept = operation.duties.find(({ role }) => role === "keep");
  const { start, work, pauses, change, job } = operation;
  const paused = totalLength(pauses);
  return [
    [ROLE_WORDS[bar.role], bar.role && dutyWords(bar)],
    ["On", heldBy(operation)],
    ["Attended by", peopleIn(operation, "attend")],
    ["Start", clock.point(start)],
    ["End", endWords(operation)],
    [operation.resumes ? "Work left" : "Work", clock.hours(work)],
    ["Paused", paused ? clock.length(paused) : ""],
    ["Setup", setupLength(operation.setups)],
    ["Set up by", peopleIn(operation, "setup")],
    ["Kept until", kept && kept !== bar && clock.point(kept.end)],
    ["Load", operation.load && loadWords(operation)],
    ["Quantity", quantityWords(job)],
    ["Family", operation.family],
    ["Note", noteWords(operation)],
    ["Was", change?.before ? placeWords(change.before) : ""],
    ["Starts", change && movedWords(change, "start")],
    ["Ends", change && movedWords(change, "end")],
    ["Job due", dueWords(job)],
    ...infoOf(operation),
  ].filter(([, value]) => value);
}

/** Shows an operation's details beside a point of the chart, inside the window. */
function showDetails(operation, x, y) {
  const GAP = 14;
  const box = byId("details"), frame = chart.getBoundingClientRect();
  const terms = factsOf(operation).flatMap(([term, value]) => [element("dt", {}, [term]), element("dd", {}, [value])]);
  box.replaceChildren(element("strong", {}, [operationName(operation)]), element("dl", {}, terms));
  box.hidden = false;
  const below = frame.top + y + GAP, fits = below + box.offsetHeight <= window.innerHeight;
  box.style.left = `${clamp(frame.left + x + GAP, 0, document.documentElement.clientWidth - box.offsetWidth - 4)}px`;
  box.style.top = `${Math.max(0, fits ? below : below - 2 * GAP - box.offsetHeight)}px`;
}

function hideDetails() { byId("details").hidden = true; }

/** For screen readers, which cannot see the canvas. */
function speak(operation) {
  const facts = factsOf(operation).map(([term, value]) => `${term} ${value}`);
  byId("spoken").textContent = [operationName(operation), ...facts].join(". ");
}
