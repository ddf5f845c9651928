// The heading, and the tables about the plan as a whole.

const operationCount = (bars) => new Set(bars.map(operationOf)).size;

function jobLink(job, operation = job.operations[0]) {
  return element("button", { className: "link", onclick: () => visit(operation) }, [job.label]);
}

function fillHeader() {
  byId("title").textContent = plan.title;
  const size = [counted(plan.jobs.length, "job"), counted(plan.operations.length, "operation"),
                counted(plan.resources.filter(({ capacity }) => capacity).length, "resource")].join(", ");
  byId("subtitle").textContent = [
    size,
    `finished at ${clock.fullPoint(plan.finish)}`,
    plan.lateJobs.length ? `${counted(plan.lateJobs.length, "job")} late`
      : plan.jobs.some(({ due }) => due !== null) && "all on time",
    plan.changeTotals && `changed at ${clock.point(plan.now ?? 0)}`,
    plan.optimal && "no better plan exists",
  ].filter(Boolean).join(" · ");
}

function fillMeasures() {
  const length = (units) => clock.length(units * clock.ticksPerUnit);
  const hours = (units) => clock.hours(units * clock.ticksPerUnit);
  const values = { ...plan.measures, late_count: plan.lateJobs.length };
  const measures = [
    ["makespan", "Makespan", length],
    ["late_count", "Late jobs", showNumber],
    ...plan.weighted.includes("late_jobs") ? [["late_jobs", "Late jobs", showNumber]] : [],
    ["tardiness", "Tardiness", hours],
    ["max_tardiness", "Greatest tardiness", hours],
    ["flow_time", "Flow time", hours],
    ["setup_time", "Setup time", hours],
    ["cost", "Cost", showNumber],
    ["earliness", "Earliness", hours],
    ["lead_time", "Lead time", hours],
  ].filter(([key]) => key in values)
    .map(([key, name, show]) => [key, plan.weighted.includes(key) ? `${name}, weighted` : name, show]);
  byId("measures").lastElementChild.append(...measures.map(([key, name, show]) =>
    element("div", {}, [element("dt", {}, [name]), element("dd", {}, [show(values[key])])])));
}

function fillLateJobs() {
  const none = plan.jobs.some(({ due }) => due !== null) ? "Every job is on time." : "No job has a due date.";
  byId("late").append(plan.lateJobs.length === 0 ? remark(none) : shortTable([
    ["Job", (job) => jobLink(job)],
    ["Due", duePoint],
    ["Ends", (job) => clock.point(job.end)],
    ["Late by", (job) => clock.length(job.late), "number"],
    ["Weight", (job) => (plan.weighted.includes("tardiness") ? showNumber(job.weight) : ""), "number"],
  ], plan.lateJobs));
}

function fillBusy() {
  const busy = ({ heldShare, setupShare }) => heldShare + setupShare;
  const percent = (share) => `${Math.round(100 * share)}%`;
  const part = (className, share) => element("span", { className, style: `width: ${100 * share}%` });
  const meter = (resource) =>
    element("div", { className: "meter" }, [part("held", resource.heldShare), part("setup", resource.setupShare)]);
  const since = plan.now === null ? "the start" : "now";
  const loaded = plan.resources.filter(({ capacity }) => capacity).sort((a, b) => busy(b) - busy(a));
  byId("busy").append(shortTable([
    ["Resource", ({ label }) => label],
    ["Busy", (resource) => percent(busy(resource)), "number"],
    ["", meter, "wide"],
    ["In setups", ({ setupShare }) => (setupShare ? percent(setupShare) : ""), "number"],
    ["Operations", (resource) => showNumber(operationCount(resource.operations)), "number"],
  ], loaded), remark(`Shares of open time from ${since} to the end of the plan. Paused work does not count.`));
}

function changeTotalWords({ changed, retimed, movedDay, endsLater, heldUp, restarted, totalDelay }) {
  return [
    `${counted(changed, "operation")} with another resource or place in the queue`,
    clock.dated && `${showNumber(movedDay)} moved to another day`,
    `${showNumber(retimed)} with another start`,
    `${showNumber(endsLater)} ending later`,
    heldUp > 0 && `${showNumber(heldUp)} held up while running`,
    restarted > 0 && `${showNumber(restarted)} interrupted`,
    `${clock.hours(totalDelay)} of delay in all.`,
  ].filter(Boolean).join("; ");
}

/** Work in hand comes first, and then what is felt soonest. */
function fillChanges() {
  const section = byId("changes");
  section.hidden = !plan.changeTotals;
  if (plan.changes.length === 0) return section.append(remark("Nothing moved."));
  const rank = ({ kind, major }) => (kind === "restarted" || kind === "heldUp" ? 0 : major ? 1 : 2);
  const felt = ({ operation, before }) => Math.min(operation.start, before?.start ?? Infinity);
  section.append(remark(changeTotalWords(plan.changeTotals)), shortTable([
    ["Job", ({ operation }) => jobLink(operation.job, operation)],
    ["Operation", ({ operation }) => operation.label],
    ["Change", (change) => element(change.major ? "strong" : "span", {}, [changeWords(change)])],
    ["From", ({ before }) => (before ? placeWords(before) : ""), "text"],
    ["To", ({ operation }) => placeWords(operation), "text"],
    ["Starts", (change) => movedWords(change, "start"), "number"],
    ["Ends", (change) => movedWords(change, "end"), "number"],
  ], [...plan.changes].sort((a, b) => rank(a) - rank(b) || felt(a) - felt(b))));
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
    job.deadline !== null && `deadline ${limitWords(job.deadline, job.deadlineByDay)}`,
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
    ["End", (each) => endWords(each)],
    ["Work", ({ work }) => clock.hours(work), "number"],
    ["Note", noteWords],
  ], job.operations));
}
