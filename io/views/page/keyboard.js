// What the keys do.

function stepInLane(step) {
  const { lane, operation } = view.cursor;
  const index = clamp(indexInLane(lane, operation) + step, 0, lane.operations.length - 1);
  return { lane, operation: lane.operations[index] };
}

function stepToLane(step) {
  const { start, end } = view.cursor.operation;
  for (let i = view.lanes.indexOf(view.cursor.lane) + step; view.lanes[i]; i += step) {
    const operation = nearestSpan(view.lanes[i].operations, (start + end) / 2);
    if (operation) return { lane: view.lanes[i], operation };
  }
  return view.cursor;
}

function stepInJob(step) {
  const operation = operationOf(view.cursor.operation), route = operation.job.operations;
  return uncover(route[route.indexOf(operation) + step] ?? operation);
}

function firstPlace() {
  if (view.followed) return view.followed.operations.flatMap((each) => view.placesOf(each))[0];
  const lane = [...view.onScreen(view.lanes), ...view.lanes].find(({ operations: list }) => list.length);
  return lane && { lane, operation: nearestSpan(lane.operations, view.from) };
}

function connectKeyboard() {
  const going = (where) => () => moveCursor(view.cursor ? where() : firstPlace());
  const panning = (direction) => () => {
    view.pan(direction * view.width / 4);
    hideDetails();
    redraw();
  };
  const followCursor = () => {
    const job = view.cursor?.operation.job;
    if (job) follow(job === view.followed ? null : job);
  };
  const actions = {
    ArrowLeft: going(() => stepInLane(-1)), ArrowRight: going(() => stepInLane(1)),
    ArrowUp: going(() => stepToLane(-1)), ArrowDown: going(() => stepToLane(1)),
    Home: going(() => stepInLane(-Infinity)), End: going(() => stepInLane(Infinity)),
    "[": going(() => stepInJob(-1)), "]": going(() => stepInJob(1)),
    ShiftArrowLeft: panning(-1), ShiftArrowRight: panning(1),
    "+": () => zoomBy(ZOOM_STEP), "=": () => zoomBy(ZOOM_STEP), "-": () => zoomBy(1 / ZOOM_STEP),
    0: () => showUnit(WHOLE_PLAN),
    s: () => showUnit(plan.units[0]), d: () => showUnit(plan.units.at(-2) ?? plan.units[0]),
    w: () => showUnit(plan.units.at(-1)), p: () => stepPeriod(-1), n: () => stepPeriod(1), f: toggleAllCentres,
    Enter: followCursor, " ": followCursor,
  };
  chart.onkeydown = (event) => {
    const action = (event.shiftKey && actions[`Shift${event.key}`]) || actions[event.key];
    // Some keyboards need AltGr for brackets, and report it as Ctrl and Alt together.
    if (!action || event.metaKey || (event.ctrlKey !== event.altKey && !"[]".includes(event.key))) return;
    event.preventDefault();
    action();
  };
  chart.onblur = hideDetails;
  document.onkeydown = (event) => {
    if (event.key === "Escape") letGo();
    if (event.key !== "/" || event.target === byId("search")) return;
    event.preventDefault();
    byId("search").focus();
  };
}
