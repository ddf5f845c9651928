// Everything below the chart. Long tables are filled when somebody asks, so that a large plan opens at once.

const ROWS_AT_FIRST = 25;

/** Columns are [heading, cell of an item, class]. A column with nothing in it is left out. */
function table(columns, items) {
  const cells = items.map((item) => columns.map(([, cell]) => cell(item) ?? ""));
  const used = [...columns.keys()].filter((index) => cells.some((row) => row[index] !== ""));
  const line = (tag, values) =>
    element("tr", {}, used.map((index) => element(tag, { className: columns[index][2] ?? "" }, [values[index]])));
  return element("table", {}, [
    element("thead", {}, [line("th", columns.map(([heading]) => heading))]),
    element("tbody", {}, cells.map((values) => line("td", values))),
  ]);
}

function shortTable(columns, items) {
  const box = element("div", { className: "table" }, [table(columns, items.slice(0, ROWS_AT_FIRST))]);
  const showAll = () => {
    box.replaceChildren(table(columns, items));
    box.querySelector(`tbody tr:nth-child(${ROWS_AT_FIRST + 1}) button`)?.focus();
  };
  if (items.length > ROWS_AT_FIRST) {
    box.append(element("button", { onclick: showAll }, [`Show all ${showNumber(items.length)}`]));
  }
  return box;
}

const operationCount = (bars) => new Set(bars.map(operationOf)).size;
const remark = (text) => element("p", { className: "remark" }, [text]);

function jobLink(job, operation = job.operations[0]) {
  return element("button", { className: "link", onclick: () => visit(operation) }, [job.label]);
}

function fillHeader() {
  byId("title").textContent = data.title;
  const size = [counted(jobs.length, "job"), counted(operations.length, "operation"),
                counted(resources.filter(({ capacity }) => capacity).length, "resource")].join(", ");
  byId("subtitle").textContent = [
    size,
    `finished at ${clock.fullPoint(data.finish)}`,
    lateJobs.length ? `${counted(lateJobs.length, "job")} late` : jobs.some(({ due }) => due !== null) && "all on time",
    data.changes && `repaired at ${clock.point(data.now ?? 0)}`,
    data.optimal && "no better plan exists",
  ].filter(Boolean).join(" · ");
}

function fillLegend() {
  for (const [words, applies, draw] of LEGEND) {
    if (!applies()) continue;
    const brush = new Brush(element("canvas"));
    brush.resize(24, 16);
    draw(brush);
    byId("legend").append(element("li", {}, [brush.canvas, words]));
  }
  if (data.closedKnownUntil < data.window[1]) {
    byId("legend").append(element("li", {}, [`Closed time is drawn up to ${clock.fullPoint(data.closedKnownUntil)}.`]));
  }
}

function fillMeasures() {
  const length = (units) => clock.length(units * clock.ticksPerUnit);
  const weighted = jobs.some(({ weight }) => weight !== 1) ? ", weighted" : "";
  const measures = [
    ["makespan", "Makespan", length],
    ["late_jobs", `Late jobs${weighted}`, showNumber],
    ["tardiness", `Tardiness${weighted}`, length],
    ["max_tardiness", "Greatest tardiness", length],
    ["flow_time", `Flow time${weighted}`, length],
    ["setup_time", "Setup time", length],
    ["cost", "Cost", showNumber],
    ["earliness", `Earliness${weighted}`, length],
    ["lead_time", `Lead time${weighted}`, length],
  ].filter(([key]) => key in data.measures);
  byId("measures").lastElementChild.append(...measures.map(([key, name, show]) =>
    element("div", {}, [element("dt", {}, [name]), element("dd", {}, [show(data.measures[key])])])));
}

function fillLateJobs() {
  const none = jobs.some(({ due }) => due !== null) ? "Every job is on time." : "No job has a due date.";
  byId("late").append(lateJobs.length === 0 ? remark(none) : shortTable([
    ["Job", (job) => jobLink(job)],
    ["Due", duePoint],
    ["Ends", (job) => clock.point(job.end)],
    ["Late by", (job) => clock.length(job.late), "number"],
    ["Weight", (job) => (lateJobs.some(({ weight }) => weight !== 1) ? showNumber(job.weight) : ""), "number"],
  ], lateJobs));
}

function fillLoad() {
  const busy = ({ heldShare, setupShare }) => heldShare + setupShare;
  const percent = (share) => `${Math.round(100 * share)}%`;
  const part = (className, share) => element("span", { className, style: `width: ${100 * share}%` });
  const meter = (resource) =>
    element("div", { className: "meter" }, [part("held", resource.heldShare), part("setup", resource.setupShare)]);
  const since = data.now === null ? "the start" : "now";
  const loaded = resources.filter(({ capacity }) => capacity).sort((a, b) => busy(b) - busy(a));
  byId("load").append(shortTable([
    ["Resource", ({ label }) => label],
    ["Busy", (resource) => percent(busy(resource)), "number"],
    ["", meter, "wide"],
    ["In setups", ({ setupShare }) => (setupShare ? percent(setupShare) : ""), "number"],
    ["Operations", (resource) => showNumber(operationCount(resource.operations)), "number"],
  ], loaded), remark(`Shares of each resource's open time from ${since} to the end of the plan.`));
}

function fillChanges() {
  if (!data.changes) return;
  const { changed, retimed, totalDelay } = data.changes, section = byId("changes");
  section.hidden = false;
  if (changes.length === 0) return section.append(remark("Nothing moved."));
  section.append(remark(`${counted(changed, "operation")} with another resource or place in the queue; ` +
                        `${showNumber(retimed)} with another start; ${clock.length(totalDelay)} of delay in all.`));
  section.append(shortTable([
    ["Job", ({ operation }) => jobLink(operation.job, operation)],
    ["Operation", ({ operation }) => operation.label],
    ["Change", ({ kind, major }) => element(major ? "strong" : "span", {}, [CHANGE_WORDS[kind]])],
    ["From", ({ before }) => (before ? placeWords(before) : "")],
    ["To", ({ operation }) => placeWords(operation)],
    ["Starts", shiftWords, "number"],
  ], [...changes].sort((a, b) => b.major - a.major || byStart(a.operation, b.operation))));
}

function fillFollowed(job) {
  const section = byId("followed");
  section.hidden = !job;
  if (!job) return;
  const dates = [
    `Released ${clock.point(job.release)}`,
    job.quantity !== 1 && `quantity ${job.quantity}`,
    `ends ${clock.point(job.end)}`,
    job.due !== null && `due ${dueWords(job)}`,
    job.deadline !== null && `deadline ${clock.point(job.deadline)}`,
    job.after.length > 0 && `comes after ${job.after.map(({ label }) => label).join(", ")}`,
    ...job.info.map(([key, text]) => `${key}: ${text}`),
  ];
  const waited = (operation) => {
    const ready = predecessors(operation).reduce((latest, { end }) => Math.max(latest, end), job.release);
    return operation.start > ready ? clock.length(operation.start - ready) : "";
  };
  section.replaceChildren(element("h2", {}, [`Job ${job.label}`]), remark(dates.filter(Boolean).join(" · ")));
  section.append(shortTable([
    ["Operation", ({ label }) => label],
    ["On", heldBy],
    ["Attended by", (each) => peopleIn(each, "attend")],
    ["Waits", waited, "number"],
    ["Start", ({ start }) => clock.point(start)],
    ["End", ({ end }) => clock.point(end)],
    ["Work", ({ work }) => clock.length(work), "number"],
    ["Note", noteWords],
  ], job.operations));
}

/** A stint of running work may be over, and finished work may still keep its machine. */
const stillToDo = (resource) => resource.operations.filter(({ progress, role, end }) =>
  (role ? end > (data.now ?? -Infinity) : progress !== "done"));

const TASK_WORDS = { attend: "attend", setup: "set up", keep: "keep for the job" };

/** A column for each key of the users' own text on these operations and their jobs. */
function infoColumns(bars) {
  const keys = new Set(bars.flatMap((bar) => infoOf(bar).map(([key]) => key)));
  const textOf = (bar, key) => infoOf(bar).filter(([other]) => other === key).map(([, text]) => text).join("; ");
  return [...keys].map((key) => [key, (bar) => textOf(bar, key)]);
}

function workTable(resource) {
  const bars = stillToDo(resource);
  const setupWords = ({ role, setups, duties }) => {
    const setup = !role && setups.find((each) => each.resource === resource);
    if (!setup) return "";
    const setters = peopleIn({ duties }, "setup");
    return `${clock.length(setup.length)} from ${clock.point(setup.start)}${setters ? ` by ${setters}` : ""}`;
  };
  const units = (bar) => bar.dutyUnits ?? bar.units[bar.resources.indexOf(resource)];
  const company = (bar) => [namesOf(bar.resources.filter((other) => other !== resource)),
                            bar.role ? "" : peopleIn(bar, "attend")].filter(Boolean).join(" + ");
  return table([
    ["Done", () => element("span", { className: "box" }), "on-paper"],
    ["Load", ({ load }) => (load ? String(load.number) : "")],
    ["Start", ({ start }) => clock.point(start)],
    ["End", ({ end }) => clock.point(end)],
    ["Task", ({ role }) => TASK_WORDS[role]],
    ["Job", ({ job }) => job.label],
    ["Operation", ({ label }) => label],
    ["Quantity", ({ job }) => quantityWords(job), "number"],
    ["Family", ({ family }) => family],
    ["Work", ({ role, work }) => (role === "keep" ? "" : clock.length(work)), "number"],
    ["Setup", setupWords],
    ["Units", (each) => (resource.capacity > 1 ? showNumber(units(each)) : ""), "number"],
    ["With", company],
    ...infoColumns(bars),
    ["Note", (each) => [noteWords(each), each.job.late ? "job is late" : ""].filter(Boolean).join(", ")],
  ], bars);
}

/** Prints those work lists alone, each on pages of its own. */
function printLists(lists) {
  const closed = lists.filter((list) => !list.open);
  for (const list of lists) {
    list.fill();
    list.open = true;
    list.classList.add("chosen");
  }
  document.body.classList.add("lists-only");
  window.addEventListener("afterprint", () => {
    document.body.classList.remove("lists-only");
    for (const list of lists) list.classList.remove("chosen");
    for (const list of closed) list.open = false;
  }, { once: true });
  window.print();
}

function workList(resource) {
  const remarks = [counted(operationCount(stillToDo(resource)), "operation"),
                   ...(resource.info ?? []).map(([key, text]) => `${key}: ${text}`)];
  const count = element("span", { className: "remark" }, [remarks.join(" · ")]);
  const list = element("details", {}, [element("summary", {}, [element("strong", {}, [resource.label]), " ", count])]);
  list.fill = () => {
    if (list.childElementCount > 1) return;
    const print = element("button", { onclick: () => printLists([list]) }, ["Print this list"]);
    list.append(element("div", { className: "table" }, [workTable(resource), print]));
  };
  list.ontoggle = list.fill;
  return list;
}

function fillWorkLists() {
  const lists = resources.filter((resource) => stillToDo(resource).length > 0).map(workList);
  for (const list of lists) byId("work-lists").append(list);
  byId("print-lists").onclick = () => printLists(lists);
}

