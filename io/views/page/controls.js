// What can be done with the chart, and the buttons above it.

const ZOOM_STEP = 1.6;

function rearrange(keepInSight = true) {
  const pressed = {
    "by-resource": !view.byJob,
    "by-job": view.byJob,
    fold: view.folds === FOLDED,
    "late-only": view.lateOnly,
    "show-moves": view.showMoves,
  };
  for (const [id, state] of Object.entries(pressed)) pressButton(byId(id), state);
  byId("collapse").textContent = view.collapsed.size ? "Unfold centres" : "Fold centres";
  byId("collapse").hidden = view.byJob || view.centre !== null || plan.centres.length === 0;
  view.arrange();
  resizeChart();
  const place = view.cursor ?? (view.followed && view.placesOf(view.followed.operations[0])[0]);
  if (place && keepInSight) reveal(place);
}

function follow(job) {
  view.followed = job;
  fillFollowed(job);
  redraw();
}

function moveCursor(place) {
  if (!place) return;
  view.cursor = place;
  reveal(place);
  speak(place.operation);
  showDetails(place.operation, Math.max(view.left, view.x(place.operation.start)), middleOf(place));
}

/** Follows an operation's job from a link below the chart, zooming to it if it is too small to see. */
function visit(operation) {
  const { job } = operation, route = view.positionsOf({ start: job.operations[0].start, end: job.end });
  uncover(operation);
  const length = lengthOf(route);
  const hidden = route.start < view.start || job.end > view.to || length * 4 < view.length;
  if (hidden && length > 0) view.show(route.start - length / 4, 1.5 * length);
  follow(job);
  byId("gantt").scrollIntoView({ block: "nearest" });
  chart.focus({ preventScroll: true });
  moveCursor(view.placesOf(operation)[0]);
}

function zoomBy(factor) {
  const start = view.cursor?.operation.start;
  view.zoom(factor, start >= view.from && start <= view.to ? view.x(start) : (view.left + view.width) / 2);
  hideDetails();
  redraw();
}

/** The shift, day or week that has the cursor, or else now, or else the start of what is on screen. */
function showUnit(unit) {
  const onScreen = (tick) => tick >= view.from && tick < view.to;
  const tick = [view.cursor?.operation.start, plan.present].find(onScreen) ?? view.period?.start ?? Math.ceil(view.from);
  if (unit === WHOLE_PLAN) view.showWhole();
  else view.showPeriod(periodNear(unit, tick, plan.busy));
  hideDetails();
  redraw();
}

function canStep(step) {
  if (view.period) return periodBeside(view.period, step, plan.busy) !== null;
  return step < 0 ? view.start > view.whole.start : view.start < view.whole.end - view.length;
}

/** Goes to the next period or to the one before; at any other zoom, a screen further. */
function stepPeriod(step) {
  if (!canStep(step)) return;
  if (view.period) view.showPeriod(periodBeside(view.period, step, plan.busy));
  else view.pan(step * (view.width - view.left));
  view.cursor = null;
  hideDetails();
  redraw();
}

const showChartPicker = periodPicker(byId("chart-period"), [...plan.units, WHOLE_PLAN], showUnit, stepPeriod);

function showChartPeriod() {
  showChartPicker(view.period?.unit ?? (view.showsWhole ? WHOLE_PLAN : null), view.period?.label ?? "", canStep);
}

function toggleCentre(centre) {
  if (!view.collapsed.delete(centre)) view.collapsed.add(centre);
  view.cursor = null;
  rearrange(false);
}

function toggleAllCentres() {
  view.collapsed = new Set(view.collapsed.size ? [] : plan.centres);
  rearrange();
}

/** An operation's place, after bringing back its row if that was hidden. */
function uncover(operation) {
  if (view.placesOf(operation).length === 0) {
    view.lateOnly = false;
    view.collapsed.delete((operation.resources[0] ?? plan.resources.at(-1)).centre);
    showCentre(null);
  }
  return view.placesOf(operation)[0];
}

function letGo() {
  view.cursor = null;
  hideDetails();
  follow(null);
}

function connectToolbar() {
  const toggles = {
    "by-resource": () => { view.byJob = false; },
    "by-job": () => { view.byJob = true; },
    fold: () => view.toggleFolds(),
    "late-only": () => { view.lateOnly = !view.lateOnly; },
    "show-moves": () => { view.showMoves = !view.showMoves; },
  };
  for (const [id, toggle] of Object.entries(toggles)) {
    byId(id).onclick = () => {
      toggle();
      rearrange();
    };
  }
  byId("fold").hidden = FOLDED.list.length === 0;
  byId("late-only").hidden = plan.lateJobs.length === 0;
  byId("show-moves").hidden = plan.changes.length === 0;
  byId("zoom-in").onclick = () => zoomBy(ZOOM_STEP);
  byId("zoom-out").onclick = () => zoomBy(1 / ZOOM_STEP);
  byId("collapse").onclick = toggleAllCentres;
}
