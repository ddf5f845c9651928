// What the buttons, the pointer and the keyboard do.

const ZOOM_STEP = 1.6;

function rearrange() {
  const pressed = {
    "by-resource": !view.byJob,
    "by-job": view.byJob,
    fold: view.folds === FOLDED,
    "late-only": view.lateOnly,
    "show-moves": view.showMoves,
  };
  for (const [id, state] of Object.entries(pressed)) byId(id).setAttribute("aria-pressed", state);
  view.arrange();
  resizeChart();
  const place = view.cursor ?? (view.followed && view.placesOf(view.followed.operations[0])[0]);
  if (place) reveal(place);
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
  if (view.placesOf(operation).length === 0) {
    view.lateOnly = false;
    rearrange();
  }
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

function zoomOut() {
  view.showWhole();
  hideDetails();
  redraw();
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
  byId("late-only").hidden = lateJobs.length === 0;
  byId("show-moves").hidden = changes.length === 0;
  byId("zoom-in").onclick = () => zoomBy(ZOOM_STEP);
  byId("zoom-out").onclick = () => zoomBy(1 / ZOOM_STEP);
  byId("zoom-all").onclick = zoomOut;
}

function connectSearch() {
  const box = byId("search");
  let found = [], next = 0;
  const textOf = (operation) => operation.searchText ??= [
    operation.job.label, operation.label, operation.family ?? "", quantityWords(operation.job),
    ...infoOf(operation).map(([, text]) => text),
    ...[...operation.resources, ...operation.duties.map(({ resource }) => resource)]
      .flatMap(({ label, info }) => [label, ...info.map(([, text]) => text)]),
  ].join("\n").toLowerCase();
  box.oninput = () => {
    const words = box.value.toLowerCase().split(/\s+/).filter(Boolean);
    found = words.length ? operations.filter((each) => words.every((word) => textOf(each).includes(word))) : [];
    found.sort(byStart);
    next = 0;
    view.matches = words.length ? new Set(found) : null;
    byId("matches").textContent = words.length ? `${counted(found.length, "operation")} found` : "";
    letGo();
    const place = found.length && view.placesOf(found[0])[0];
    if (place) reveal(place);
  };
  box.onkeydown = ({ key }) => {
    if (key === "Enter" && found.length) moveCursor(view.placesOf(found[next++ % found.length])[0]);
  };
  box.onblur = hideDetails;
}

function connectPointer() {
  const DRAG_THRESHOLD = 4;
  const canvas = byId("canvas");
  let drag = null;
  const hover = (operation, { offsetX, offsetY }) => {
    if (operation) showDetails(operation, offsetX, offsetY);
    else hideDetails();
    canvas.style.cursor = operation ? "pointer" : "";
    if (operation !== view.hovered) redraw();
    view.hovered = operation;
  };
  const operationAt = ({ offsetX, offsetY }) => view.placeAt(offsetX, offsetY)?.operation ?? null;

  canvas.onpointerdown = (event) => {
    if (event.button !== 0) return;
    drag = { x: event.clientX, y: event.clientY, start: view.start, top: chart.scrollTop, moved: false };
    canvas.setPointerCapture(event.pointerId);
  };
  canvas.onpointermove = (event) => {
    if (!drag) return hover(operationAt(event), event);
    drag.moved ||= Math.hypot(event.clientX - drag.x, event.clientY - drag.y) > DRAG_THRESHOLD;
    if (!drag.moved) return;
    hover(null, event);
    view.show(drag.start + (drag.x - event.clientX) / view.scale, view.length);
    chart.scrollTop = drag.top + drag.y - event.clientY;
    redraw();
  };
  canvas.onpointerup = (event) => {
    if (drag?.moved === false) {
      const labelled = view.byJob && event.offsetX < view.left ? view.rowAt(event.offsetY)?.subject : null;
      const job = operationAt(event)?.job ?? labelled ?? null;
      view.cursor = null;
      follow(job === view.followed ? null : job);
    }
    drag = null;
  };
  canvas.onpointercancel = () => { drag = null; };
  canvas.onpointerleave = (event) => hover(null, event);
  canvas.ondblclick = ({ offsetX }) => {
    view.zoom(ZOOM_STEP ** 2, offsetX);
    redraw();
  };
}

function connectScrolling() {
  const PIXELS_PER_ZOOM_STEP = 100;
  byId("canvas").addEventListener("wheel", (event) => {
    const { deltaX, deltaY } = event;
    if (event.ctrlKey || event.metaKey) view.zoom(ZOOM_STEP ** (-deltaY / PIXELS_PER_ZOOM_STEP), event.offsetX);
    else if (event.shiftKey || Math.abs(deltaX) > Math.abs(deltaY)) view.pan(deltaX || deltaY);
    else return;
    event.preventDefault();
    hideDetails();
    redraw();
  }, { passive: false });
  chart.onscroll = () => {
    if (view.scrollTop !== chart.scrollTop) hideDetails();
    view.scrollTop = chart.scrollTop;
    redraw();
  };
  scrollbar.onscroll = () => {
    // The bar also reports the moves that the chart gave it.
    if (Math.abs(scrollbar.scrollLeft - scrollPosition() * scrollRange()) <= 1 || drawing) return;
    const spare = lengthOf(view.whole) - view.length;
    view.show(view.whole.start + spare * scrollbar.scrollLeft / scrollRange(), view.length);
    redraw();
  };
}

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
  return view.placesOf(route[route.indexOf(operation) + step] ?? operation)[0];
}

function firstPlace() {
  if (view.followed) return view.placesOf(view.followed.operations[0])[0];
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
    "+": () => zoomBy(ZOOM_STEP), "=": () => zoomBy(ZOOM_STEP), "-": () => zoomBy(1 / ZOOM_STEP), 0: zoomOut,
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

