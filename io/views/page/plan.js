// The plan as linked objects, from the JSON that page_data.cpp writes.

const data = JSON.parse(document.getElementById("plan-data").textContent);
const clock = data.clock.dated ? new DatedClock(data.clock) : new PlainClock(data.clock);
const PROGRESS = ["", "running", "done"];

function spansOf(edges) {
  return Array.from({ length: edges.length / 2 }, (_, i) => ({ start: edges[2 * i], end: edges[2 * i + 1] }));
}

const jobs = data.jobs.map((
  [label, release, due, deadline, end, weight, after, lanes, dueByDay, quantity, info], index,
) => ({
  label, release, due, deadline, end, weight, after, lanes, dueByDay, quantity, info,
  late: due === null ? 0 : Math.max(0, end - due),
  colour: data.colours[index % data.colours.length],
  operations: [],
}));

/** One for each resource, and perhaps a last one, without a capacity, for the work that needs none. */
const resources = data.rows.map((row) => ({
  ...row, closed: spansOf(row.closed), down: spansOf(row.down), vacated: [],
  outages: (row.outages ?? []).map(([start, end, units]) => ({ start, end, units })),
}));

const operations = data.operations.map(
  ([label, job, start, end, work, held, units, after, pauses, family, progress, pinned, info = []]) => ({
    label, start, end: Math.min(end, data.window[1]), work, units, after, pinned, info,
    job: jobs[job],
    resources: held.map((index) => resources[index]),
    pauses: spansOf(pauses),
    family: data.families[family],
    progress: PROGRESS[progress],
    setups: [],
    duties: [],
    load: null,
    change: null,
  }));

const operationsAt = (indexes) => indexes.map((index) => operations[index]);
const lengthOf = ({ start, end }) => end - start;
const byStart = (a, b) => a.start - b.start || a.end - b.end;

/** A stint, a setter's part or a kept machine is a bar of its own, which is otherwise like its operation. */
function dutyOf(resource, [index, role, start, end, dutyUnits, work]) {
  const operation = operations[index];
  const pauses = operation.pauses.filter((pause) => pause.start >= start && pause.end <= end);
  const duty = Object.assign(Object.create(operation), { operation, resource, role, start, end, dutyUnits, work, pauses });
  operation.duties.push(duty);
  return duty;
}

const operationOf = (bar) => bar.operation ?? bar;

/** Gives each operation on a batch resource its load, as {number, members}. */
function findLoads(resource) {
  let load = null;
  for (const operation of resource.operations.filter(({ work }) => work > 0)) {
    if (load?.members[0].start !== operation.start) load = { number: (load?.number ?? 0) + 1, members: [] };
    load.members.push(operation);
    operation.load = load;
  }
}

for (const operation of operations) {
  operation.after = operationsAt(operation.after);
  operation.job.operations.push(operation);
}
for (const job of jobs) {
  job.operations.sort(byStart);
  job.after = job.after.map((index) => jobs[index]);
  job.lanes = job.lanes.map(operationsAt);
}
for (const resource of resources) {
  const barFrom = (entry) => (Array.isArray(entry) ? dutyOf(resource, entry) : operations[entry]);
  resource.lanes = resource.lanes.map((lane) => lane.map(barFrom));
  resource.operations = resource.lanes.flat().sort(byStart);
  if (resource.batch) findLoads(resource);
  resource.setups = resource.setups.map(([start, end, before, length]) => {
    const setup = { start, end, length, resource, operation: operations[before] };
    setup.operation.setups.push(setup);
    return setup;
  });
}

for (const { duties } of operations) duties.sort(byStart);

/** What a repair did. A change that is more than another time alters somebody's work list. */
const changes = (data.changes?.operations ?? []).map(([index, kind, before]) => {
  const operation = operations[index];
  operation.change = { operation, kind, major: kind !== "retimed", before: null };
  if (before) {
    const [start, end, held] = before;
    operation.change.before = { start, end, operation, resources: held.map((resource) => resources[resource]) };
    for (const resource of operation.change.before.resources) resource.vacated.push(operation.change.before);
  }
  return operation.change;
});
for (const job of jobs) job.vacated = job.operations.flatMap(({ change }) => change?.before ?? []);

const lateJobs = jobs.filter((job) => job.late > 0).sort((a, b) => b.late - a.late);

/** The parts of an operation's slot in which it works. */
function workingSpans({ start, end, pauses }) {
  const edges = [start, ...pauses.flatMap((pause) => [pause.start, pause.end]), end];
  return spansOf(edges).filter((span) => span.start < span.end);
}

/** The same for a setup, which pauses while its resource is closed. */
function setupSpans({ resource: { closed }, start, end }) {
  const first = firstIndex(closed, (span) => span.end > start);
  return workingSpans({ start, end, pauses: closed.slice(first, firstIndex(closed, (span) => span.start >= end)) });
}

/** What an operation waits for: its predecessors, or else the last work of the jobs that its own comes after. */
function predecessors(operation) {
  if (operation.after.some((other) => other.job === operation.job)) return operation.after;
  const lastOf = (job) => job.operations.findLast((other) => other.end === job.end) ?? [];
  return [...operation.after, ...operation.job.after.flatMap(lastOf)];
}

