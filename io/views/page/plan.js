// The plan as linked objects, from the JSON that page_data.cpp writes. No other script reads that JSON.

const operationOf = (bar) => bar.operation ?? bar;

function readJobs({ jobs, colours }) {
  const DUE = 1, DEADLINE = 2;
  return jobs.map(([label, release, due, deadline, end, weight, after, lanes, byDay, quantity, info], index) => ({
    label, release, due, deadline, end, weight, after, lanes, quantity, info,
    dueByDay: Boolean(byDay & DUE),
    deadlineByDay: Boolean(byDay & DEADLINE),
    late: due === null ? 0 : Math.max(0, end - due),
    colour: colours[index % colours.length],
    operations: [],
  }));
}

/** One for each resource, and perhaps a last one, without a capacity, for the work that needs none. */
function readResources({ rows }) {
  return rows.map((row) => ({
    ...row, closed: spansOf(row.closed), down: spansOf(row.down), vacated: [],
    outages: (row.outages ?? []).map(([start, end, units]) => ({ start, end, units })),
  }));
}

function readOperations({ operations, families, window }, jobs, resources) {
  const PROGRESS = ["", "running", "done"], PINNED = 1, ASSUMED = 2, RESUMES = 4;
  return operations.map(([label, job, start, end, work, held, units, after, pauses, family, progress, marks, info]) => ({
    label, start, work, units, after,
    end: Math.min(end, window[1]),
    endless: end > window[1],
    info: info ?? [],
    job: jobs[job],
    resources: held.map((index) => resources[index]),
    pauses: spansOf(pauses),
    family: families[family],
    progress: marks & RESUMES ? "running" : PROGRESS[progress],
    pinned: Boolean(marks & PINNED),
    assumed: Boolean(marks & ASSUMED),
    resumes: Boolean(marks & RESUMES),
    setups: [],
    duties: [],
    load: null,
    change: null,
  }));
}

/** A stint, a setter's part or a kept machine is a bar of its own, which is otherwise like its operation. */
function dutyOf(operation, resource, [, role, start, end, dutyUnits, work]) {
  const pauses = operation.pauses.filter((pause) => pause.start >= start && pause.end <= end);
  const duty = Object.assign(Object.create(operation), { operation, resource, role, start, end, dutyUnits, work, pauses });
  operation.duties.push(duty);
  return duty;
}

/** Gives each operation on a batch resource its load, as {number, members}. */
function findLoads(resource) {
  let load = null;
  for (const operation of resource.operations.filter(({ work }) => work > 0)) {
    if (load?.members[0].start !== operation.start) load = { number: (load?.number ?? 0) + 1, members: [] };
    load.members.push(operation);
    operation.load = load;
  }
}

/** Puts objects where the JSON has their numbers. */
function link(jobs, resources, operations) {
  const operationsAt = (indexes) => indexes.map((index) => operations[index]);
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
    const barFrom = (entry) =>
      (Array.isArray(entry) ? dutyOf(operations[entry[0]], resource, entry) : operations[entry]);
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
}

/** What a repair did. A major change alters somebody's work list: it is more than another time on the same day. */
function readChanges(entries, { clock, jobs, resources, operations }) {
  const changes = entries.map(([index, kind, slot]) => {
    const operation = operations[index];
    const before = slot && { start: slot[0], end: slot[1], operation, resources: slot[2].map((i) => resources[i]) };
    const waits = (!operation.progress || operation.resumes) && kind !== "restarted";
    const movedDay = Boolean(before) && waits && clock.dated &&
      clock.dayOf(before.start) !== clock.dayOf(operation.start);
    for (const resource of before?.resources ?? []) resource.vacated.push(before);
    operation.change = { operation, kind, before, movedDay, major: kind !== "retimed" || movedDay };
    return operation.change;
  });
  for (const job of jobs) job.vacated = job.operations.flatMap(({ change }) => change?.before ?? []);
  return changes;
}

/** `of` gives a resource or group its [needed, planned, open, overloaded, shortfall] for each period. */
function readLoads({ name, periods, cutShort, ofResources, ofGroups }, groups, resources) {
  const of = new Map([...ofResources.map((row, i) => [resources[i], row]),
                      ...ofGroups.map((row, i) => [groups[i], row])]);
  return { name, periods: spansOf(periods), cutShort, of };
}

function readPlan(data) {
  const { title, measures, weighted, optimal, now, finish, closedKnownUntil, colours } = data;
  const clock = data.clock.dated ? new DatedClock(data.clock) : new PlainClock(data.clock);
  const jobs = readJobs(data), resources = readResources(data), operations = readOperations(data, jobs, resources);
  const [window] = spansOf(data.window);
  const groups = data.groups.map(([label, members]) => ({ label, members: members.map((index) => resources[index]) }));
  link(jobs, resources, operations);
  shortenNames(jobs);
  return {
    title, measures, weighted, optimal, now, finish, closedKnownUntil, colours, clock, window,
    jobs, resources, operations,
    present: clamp(now ?? window.start, window.start, window.end),
    lateJobs: jobs.filter((job) => job.late > 0).sort((a, b) => b.late - a.late),
    centres: workCentres(groups, resources),
    units: periodUnits(clock, data.calendars, window),
    /** When any work or setup is done. */
    busy: mergedSpans([...operations.flatMap(activeSpans),
                       ...resources.flatMap(({ setups }) => setups.flatMap(setupSpans))]),
    changeTotals: data.changes?.totals ?? null,
    changes: readChanges(data.changes?.operations ?? [], { clock, jobs, resources, operations }),
    loads: data.loads.map((table) => readLoads(table, groups, resources)),
  };
}

/** What an operation waits for: its predecessors, or else the last work of the jobs that its own comes after. */
function predecessors(operation) {
  if (operation.after.some((other) => other.job === operation.job)) return operation.after;
  const lastOf = (job) => job.operations.findLast((other) => other.end === job.end) ?? [];
  return [...operation.after, ...operation.job.after.flatMap(lastOf)];
}

const plan = readPlan(JSON.parse(document.getElementById("plan-data").textContent));
const { clock } = plan;
