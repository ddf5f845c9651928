// Work lists: what each resource has to do in a period, on screen and as a sheet for each shift.

/** More than this would stall the browser, and empty the printer. */
const MOST_SHEETS = 1000;
const TASK_WORDS = { attend: "attend", setup: "set up", keep: "keep for the job" };

const lists = {
  period: null,  // Null for the whole plan.
  opened: new Set(),  // Resources.
  showPicker: null,
};

const ownSetup = (resource, { role, setups }) => (role ? undefined : setups.find((each) => each.resource === resource));

/** When a resource has a bar or its setup in hand, from now on. */
function spansInHand(resource, bar) {
  const setup = ownSetup(resource, bar), future = { start: plan.now ?? -Infinity, end: Infinity };
  return [...setup ? setupSpans(setup) : [], ...activeSpans(bar)].filter((span) => liesIn(span, future));
}

/** Finished work may still keep its machine. */
function toDoIn(resource, period) {
  const open = resource.operations.filter(({ progress, role }) => role || progress !== "done");
  const near = period ? open.filter(({ end }) => end >= period.start) : open;
  return near.filter((bar) => (!period || (ownSetup(resource, bar) ?? bar).start < period.end) &&
                              spansInHand(resource, bar).some((span) => !period || liesIn(span, period)));
}

/** A column for each key of the users' own text on these operations and their jobs. */
function infoColumns(bars) {
  const keys = new Set(bars.flatMap((bar) => infoOf(bar).map(([key]) => key)));
  const textOf = (bar, key) => infoOf(bar).filter(([other]) => other === key).map(([, text]) => text).join("; ");
  return [...keys].map((key) => [key, (bar) => textOf(bar, key), "text"]);
}

/** Of work that runs over an edge of the period, the part within it. The pauses of very long work are not known. */
function workWithin(bar, period) {
  if (!period || bar.role === "keep" || (bar.start >= period.start && bar.end <= period.end)) return "";
  const spans = activeSpans(bar), within = spans.reduce((sum, span) => sum + overlapOf(span, period), 0);
  return within > 0 && (bar.pauses.length || totalLength(spans) === bar.work) ? clock.hours(within) : "";
}

function edgeWords(bar, period) {
  if (!period) return [];
  if (bar.start >= period.end) return ["setup only"];
  return [bar.start < period.start && "carried over", bar.end > period.end && "to be continued"];
}

function workTable(resource, bars, period) {
  const oneDay = clock.dated && period && lengthOf(period) * clock.secondsPerTick < 2 * DAY;
  const point = (tick) =>
    (oneDay && clock.dayOf(tick) === clock.dayOf(period.start) ? clock.timeOfDay(tick) : clock.point(tick));
  const setupWords = (bar) => {
    const setup = ownSetup(resource, bar), setters = peopleIn(bar, "setup");
    if (!setup || setup.end <= Math.max(period?.start ?? -Infinity, plan.now ?? -Infinity)) return "";
    return `${clock.hours(setup.length)} from ${point(setup.start)}${setters ? ` by ${setters}` : ""}`;
  };
  const units = (bar) => bar.dutyUnits ?? bar.units[bar.resources.indexOf(resource)];
  const company = (bar) => {
    const duties = bar.role ? [] : bar.duties.filter((duty) => !period || liesIn(duty, period));
    return [namesOf(bar.resources.filter((other) => other !== resource)), peopleIn({ duties }, "attend")]
      .filter(Boolean).join(" + ");
  };
  const notes = (bar) => [...edgeWords(bar, period), noteWords(bar), bar.job.late && "job is late"];
  const someTakeMore = bars.some((bar) => units(bar) > 1);
  return table([
    ["Done", () => element("span", { className: "box" }), "on-paper"],
    ["Load", ({ load }) => (load ? String(load.number) : "")],
    ["Start", ({ start }) => point(start)],
    ["End", (bar) => endWords(bar, point)],
    ["Task", ({ role }) => TASK_WORDS[role]],
    ["Job", ({ job }) => job.label, "key"],
    ["Operation", ({ label }) => label],
    ["Quantity", ({ job }) => quantityWords(job), "number"],
    ...infoColumns(bars),
    ["Family", ({ family }) => family],
    ["Work", ({ role, work }) => (role === "keep" ? "" : clock.hours(work)), "number"],
    [`This ${period?.unit.name.toLowerCase()}`, (bar) => workWithin(bar, period), "number"],
    ["Setup", setupWords, "text"],
    ["Units", (bar) => (someTakeMore ? showNumber(units(bar)) : ""), "number"],
    ["With", company, "text"],
    ["Due", ({ job }) => (job.due === null ? "" : duePoint(job))],
    ["Note", (bar) => notes(bar).filter(Boolean).join(", "), "text"],
  ], bars);
}

const listRemarks = (resource, bars) =>
  [counted(operationCount(bars), "operation"), ...(resource.info ?? []).map(([key, text]) => `${key}: ${text}`)];

/** The shifts, or else the days, in which anything is still to be done. Without dates the period is not divided. */
function sheetPeriods({ period }) {
  if (!clock.dated) return [period];
  const periods = [];
  let next = periodFrom(plan.units[0], Math.max(plan.present, period?.start ?? -Infinity), plan.busy);
  while (next && next.start < (period?.end ?? Infinity) && periods.length <= MOST_SHEETS) {
    periods.push(next);
    next = periodBeside(next, 1, plan.busy);
  }
  return periods;
}

function printLists(resources) {
  const periods = sheetPeriods(lists), wanted = [];
  for (const resource of resources) {
    for (const period of wanted.length > MOST_SHEETS ? [] : periods) {
      const bars = toDoIn(resource, period);
      if (bars.length) wanted.push({ resource, period, bars });
    }
  }
  const tooMany = Math.max(wanted.length, periods.length) > MOST_SHEETS;
  byId("lists-status").textContent =
    tooMany ? `That is more than ${showNumber(MOST_SHEETS)} sheets. Choose a shorter period or one work centre.` : "";
  if (tooMany) return byId("lists-status").scrollIntoView({ block: "nearest" });
  printSheets(wanted.map(({ resource, period, bars }) => sheet(
    resource.label, period?.label ?? WHOLE_PLAN.name, listRemarks(resource, bars), workTable(resource, bars, period))));
}

function workList(resource, bars) {
  const count = element("span", { className: "remark" }, [listRemarks(resource, bars).join(" · ")]);
  const list = element("details", {}, [element("summary", {}, [element("strong", {}, [resource.label]), " ", count])]);
  const fill = () => {
    const print = element("button", { onclick: () => printLists([resource]) }, ["Print this list"]);
    list.append(element("div", { className: "table" }, [workTable(resource, bars, lists.period), print]));
  };
  list.ontoggle = () => {
    if (list.open) lists.opened.add(resource);
    else lists.opened.delete(resource);
    if (list.childElementCount === 1) fill();
  };
  list.open = lists.opened.has(resource);
  if (list.open) fill();
  return list;
}

function fillWorkLists() {
  const { period } = lists;
  const filled = resourcesOf(view.centre).map((resource) => [resource, toDoIn(resource, period)])
    .filter(([, bars]) => bars.length);
  lists.showPicker(period?.unit ?? WHOLE_PLAN, period?.label ?? "", (step) => listsBeside(step) !== null);
  byId("lists-status").textContent = filled.length ? "" : "There is nothing to do in this period.";
  byId("lists").replaceChildren(element("div", {}, filled.map((entry) => workList(...entry))));
  byId("print-lists").hidden = filled.length === 0;
  byId("print-lists").onclick = () => printLists(filled.map(([resource]) => resource));
}

/** Lists are of work to come, so they do not go back before now. */
function listsBeside(step) {
  const period = lists.period && periodBeside(lists.period, step, plan.busy);
  return period && period.end > plan.present ? period : null;
}

function connectWorkLists() {
  const show = (period) => {
    lists.period = period;
    fillWorkLists();
  };
  const periodOf = (unit) =>
    (unit.at ? periodNear(unit, Math.max(plan.present, lists.period?.start ?? -Infinity), plan.busy) : null);
  lists.showPicker = periodPicker(byId("lists-period"), [...plan.units, WHOLE_PLAN], (unit) => show(periodOf(unit)),
                                  (step) => show(listsBeside(step) ?? lists.period));
  show(periodOf(plan.units.find(({ name }) => name === "Day") ?? WHOLE_PLAN));
}
