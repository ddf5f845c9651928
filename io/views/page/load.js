// The load on each resource and group, period by period. The figures are the program's; this only lays them out.

const LOAD_PERIODS_AT_ONCE = 7, LOAD_ROWS_AT_FIRST = 100;
const LOAD_FORMAT = new Intl.NumberFormat("en", { maximumFractionDigits: 1, useGrouping: false });

const loadView = {
  table: plan.loads[0],
  first: 0,  // The index of the first period that is shown.
  allRows: false,
  showPicker: null,
};

/** Each is [subject, class]. A group of one is a single row. */
function loadRows() {
  const isCounted = ({ capacity }) => capacity;
  if (plan.centres.length === 0) return plan.resources.filter(isCounted).map((resource) => [resource, ""]);
  return (view.centre ? [view.centre] : plan.centres).flatMap((centre) => {
    const members = (view.centre ? centre.members : centre.own).filter(isCounted);
    if (!loadView.table.of.has(centre)) return members.map((member) => [member, ""]);
    return [[centre, "total"], ...centre.members.length > 1 ? members.map((member) => [member, "member"]) : []];
  });
}

function loadCells([needed, planned, open, overloaded, shortfall]) {
  const figure = (value) =>
    (value === 0 ? "·" : value < 1 ? showNumber(Number(value.toPrecision(1))) : LOAD_FORMAT.format(value));
  const first = element("td", { className: overloaded ? "first over" : "first" },
                        [`${overloaded ? (shortfall ? "▲ " : "△ ") : ""}${figure(needed)}`]);
  if (shortfall) first.title = `${showNumber(shortfall)} short from now to this period's end`;
  return [first, element("td", {}, [figure(planned)]), element("td", { className: "open" }, [figure(open)])];
}

function loadPeriodWords({ start, end }) {
  if (!clock.dated) return `${clock.point(start)} to ${clock.point(end)}`;
  const day = clock.dayBefore(start + 1), lastDay = clock.dayBefore(end);
  return day === lastDay ? day : `${day} to ${lastDay}`;
}

const loadPeriods = () => loadView.table.periods.slice(loadView.first, loadView.first + LOAD_PERIODS_AT_ONCE);
const loadRangeWords = () => loadPeriodWords({ start: loadPeriods()[0].start, end: loadPeriods().at(-1).end });

function loadTable(rows) {
  const { table: { of }, first } = loadView, periods = loadPeriods();
  const heading = (text, properties) => element("th", properties, [text]);
  const nameOf = ({ label, members }) =>
    (members?.length === 1 && members[0].label !== label ? `${label} (${members[0].label})` : label);
  const line = ([subject, className]) => element("tr", { className }, [
    heading(nameOf(subject), { scope: "row" }),
    ...of.get(subject).slice(first, first + periods.length).flatMap(loadCells),
  ]);
  return element("table", { className: "load" }, [
    element("thead", {}, [
      element("tr", {}, [heading(""), ...periods.map((each) =>
        heading(loadPeriodWords(each), { colSpan: 3, className: "period" }))]),
      element("tr", {}, [heading(clock.dated ? "hours" : "", { scope: "row" }), ...periods.flatMap(() =>
        [heading("need", { className: "first" }), heading("plan"), heading("open")])]),
    ]),
    element("tbody", {}, rows.map(line)),
  ]);
}

const LOAD_KEY = "Need is the work if each job ran as late as its due date allows. " +
  "△\u00a0More is needed than is open. ▲\u00a0The spare hours since now do not cover it either.";

function overloadWords(rows) {
  const MOST_NAMED = 12, { table: { of }, first } = loadView;
  const isOver = ([subject]) => of.get(subject).slice(first, first + LOAD_PERIODS_AT_ONCE).some(([, , , over]) => over);
  const names = rows.filter(isOver).map(([{ label }]) => label), more = names.length - MOST_NAMED;
  if (names.length === 0) return "No overload in these periods.";
  return `Overloaded: ${names.slice(0, MOST_NAMED).join(", ")}${more > 0 ? ` and ${showNumber(more)} more` : ""}.`;
}

const canStepLoad = (step) => loadView.table.periods[loadView.first + step * LOAD_PERIODS_AT_ONCE] !== undefined;

function fillLoad() {
  const { table, allRows } = loadView, rows = loadRows(), box = byId("load-table");
  const shown = allRows ? rows : rows.slice(0, LOAD_ROWS_AT_FIRST);
  loadView.showPicker(table, loadRangeWords(), canStepLoad);
  box.replaceChildren(element("p", {}, [overloadWords(rows)]),
                      element("div", { className: "table" }, [loadTable(shown)]), remark(LOAD_KEY));
  if (shown.length < rows.length) {
    const onclick = () => showLoad({ allRows: true });
    box.append(element("button", { onclick }, [`Show all ${showNumber(rows.length)}`]));
  }
  if (table.cutShort && !canStepLoad(1)) {
    box.append(remark("The plan goes on. “jobshop report” gives its load for any period."));
  }
}

function showLoad(choices) {
  Object.assign(loadView, choices);
  fillLoad();
}

function connectLoad() {
  const choose = (table) => showLoad({ table, first: 0 });
  loadView.showPicker = periodPicker(byId("load-period"), plan.loads, choose, (step) => {
    if (canStepLoad(step)) showLoad({ first: loadView.first + step * LOAD_PERIODS_AT_ONCE });
  });
  byId("print-load").onclick = () => printSheets([sheet("Load", loadRangeWords(), [LOAD_KEY], loadTable(loadRows()))]);
  fillLoad();
}
