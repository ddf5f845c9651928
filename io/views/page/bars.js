// The inside of the chart. Only what is on screen is drawn, and no more than a bar for each pixel.

const DIMMED = 0.22;
/** Narrower bars have no room for a label or a pause. */
const NARROW = 4;
/** More arrows than this at once would hide the plan. */
const MOST_ARROWS = 12;

/** A span's left edge and width in whole pixels, cut to a little more than the screen. */
function pixelsOf({ start, end }) {
  const [left, right] = [start, end].map((tick) => Math.round(clamp(view.x(tick), view.left - 4, view.width + 4)));
  return [left, Math.max(1, right - left)];
}

function barOf(lane) {
  const inset = view.laneHeight === LANE_HEIGHT ? 4 : 2;
  return { y: view.y(lane.top) + inset, height: view.laneHeight - 2 * inset };
}

function drawClosedTime(brush, { subject, top, height }) {
  const closed = view.inRange(subject.closed ?? []);
  const pixels = closed.length && view.x(closed.at(-1).end) - view.x(closed[0].start);
  // Shifts that are finer than this would only flicker.
  for (const span of closed.length < 8 || pixels / closed.length >= NARROW ? closed : []) {
    const [x, width] = pixelsOf(span);
    brush.closed(x, view.y(top), width, height);
  }
  for (const span of view.inRange(subject.down ?? [])) {
    const [x, width] = pixelsOf(span);
    brush.down(x, view.y(top), width, height);
  }
}

function drawPart(brush, operation, x, y, width, height) {
  const { job } = operation;
  if (operation.progress === "done") brush.done(job.colour, x, y, width, height);
  else brush.work(job.colour, x, y, width, height);
  if (job.late && !view.byJob) brush.late(x, y, width, height);
  if (view.showMoves && operation.change?.major) brush.changed(x, y, width, height);
}

function drawBarLabel(brush, operation, x, y, width) {
  const [name, detail] = view.byJob
    ? [operation.label, operation.resources.map((resource) => resource.label).join(" + ")]
    : [operation.job.label, operation.label];
  const start = Math.max(x, view.left), room = x + width - start - 4;
  const ROOM_FOR_PART_OF_A_NAME = 50;
  brush.font(11);
  const whole = [`${name} · ${detail}`, name].find((text) => (detail || text === name) && brush.measure(text) <= room - 2);
  const text = whole ?? (room >= ROOM_FOR_PART_OF_A_NAME || brush.measure(name) <= room ? brush.cut(name, room) : "");
  if (text) brush.text(operation.progress === "done" ? QUIET : INK, text, start + (whole ? 4 : 2), y);
}

function drawOperation(brush, operation, { y, height }) {
  const [x, width] = pixelsOf(operation);
  if (operation.start === operation.end) return brush.milestone(operation.job.colour, x, y + height / 2);
  if (width < NARROW) return drawPart(brush, operation, x, y, width, height);

  const paused = operation.pauses.length > 0 && operation.pauses.length * NARROW < (operation.end - operation.start) * view.scale;
  if (paused) brush.pause(x, y, width, height);
  let widest = [x, 0];
  for (const span of paused ? view.inRange(workingSpans(operation)) : [operation]) {
    const part = pixelsOf(span);
    drawPart(brush, operation, part[0], y, part[1], height);
    if (part[1] > widest[1]) widest = part;
  }
  if (widest[1] > 2 * NARROW) drawBarLabel(brush, operation, widest[0], y + height / 2, widest[1]);
}

/** Calls `draw` for the spans of dimmed operations and then for the rest, skipping those that add no pixel. */
function drawEach(brush, spans, operationOf, draw) {
  for (const dimmed of [true, false]) {
    brush.faded(dimmed ? DIMMED : 1, () => {
      const scale = view.scale;
      let lastPixel = NaN;
      for (const span of spans) {
        if (view.isDimmed(operationOf(span)) !== dimmed) continue;
        const pixel = Math.round((span.start - view.from) * scale);
        if (pixel === lastPixel && (span.end - span.start) * scale < 1) continue;
        lastPixel = pixel;
        draw(span);
      }
    });
  }
}

function drawLane(brush, lane) {
  const bar = barOf(lane);
  // A job's row has room for a setup only where the job is not at work elsewhere, so its bars go on top.
  const setups = view.byJob ? lane.operations.flatMap((operation) => operation.setups) : view.inRange(lane.row.subject.setups);
  drawEach(brush, setups, (setup) => setup.operation, (setup) => {
    if ((setup.end - setup.start) * view.scale < 1) return;
    const open = { ...setup, pauses: setup.end - setup.start > setup.length ? closedDuring(setup) : [] };
    for (const [x, width] of workingSpans(open).map(pixelsOf)) brush.setup(x, bar.y, width, bar.height);
  });
  drawEach(brush, view.inRange(lane.operations), (operation) => operation, (operation) => drawOperation(brush, operation, bar));
}

function closedDuring({ resource: { closed }, start, end }) {
  return closed.slice(firstIndex(closed, (span) => span.end > start), firstIndex(closed, (span) => span.start >= end));
}

const stripY = (row) => view.y(row.top + row.height - STRIP_HEIGHT);

function drawVacated(brush, row) {
  const spans = row.subject.vacated.filter(({ start, end }) => end >= view.from && start <= view.to);
  drawEach(brush, spans, (span) => span.operation, (span) => {
    const [x, width] = pixelsOf(span);
    brush.vacated(span.operation.job.colour, x, stripY(row), width);
  });
}

/** In a job's row: a thin line from its release to its end, a heavy one for the time that it is late. */
function drawJobLine(brush, { subject: job, top }) {
  const y = view.y(top), [x, width] = pixelsOf({ start: job.release, end: job.end });
  brush.fill(RULE, x, y + view.laneHeight / 2 - 1, width, 1);
  if (!job.late) return;
  const [lateX, lateWidth] = pixelsOf({ start: job.due, end: job.end });
  brush.late(lateX, y, lateWidth, view.laneHeight);
}

function drawDueMark(brush, { subject: job, top }) {
  if (job.due !== null) brush.due(job.late > 0, view.x(job.due), view.y(top) + 1);
  if (!job.late) return;
  brush.font(11, 600);
  brush.text(LATE, `${clock.length(job.late)} late`, view.x(job.end) + 6, view.y(top) + view.laneHeight / 2);
}

const middleOf = ({ lane }) => view.y(lane.top) + view.laneHeight / 2;
/** Far enough off screen that a curve to it looks the same, yet cheap to dash. */
const nearX = (tick) => clamp(view.x(tick), -view.width, 2 * view.width);

function drawRoute(brush, job) {
  for (const operation of job.operations) {
    const [to] = view.placesOf(operation);
    for (const other of predecessors(operation)) {
      const [from] = view.placesOf(other);
      if (!from || !to || (from.lane === to.lane && view.x(operation.start) - view.x(other.end) < 8)) continue;
      brush.arrow(nearX(other.end), middleOf(from), nearX(operation.start), middleOf(to));
    }
  }
}

/** An arrow from where an operation was to where it is, on the resource that it left if there is one. */
function drawMove(brush, { operation, before }) {
  const places = view.placesOf(operation);
  const to = places.find(({ lane }) => !before.resources.includes(lane.row.subject)) ?? places[0];
  const left = before.resources.find((resource) => !operation.resources.includes(resource));
  if (!to) return;
  const row = view.byJob || !left ? to.lane.row : view.rowOf.get(left);
  brush.dashed(() => brush.arrow(nearX(before.start), stripY(row) + 3, nearX(operation.start), middleOf(to)));
}

function drawMoves(brush) {
  const inRange = ({ start, end }) => end >= view.from && start <= view.to;
  const shown = changes.filter(({ operation, before, major }) =>
    before && (major || view.followed) && !view.isDimmed(operation) && (inRange(operation) || inRange(before)));
  const singled = [view.hovered, view.cursor?.operation].flatMap((operation) => operation?.change?.before ? operation.change : []);
  for (const change of new Set([...shown.length <= MOST_ARROWS ? shown : [], ...singled])) drawMove(brush, change);
}

function drawRing(brush, { lane, operation }, thickness) {
  const [x, width] = pixelsOf(operation), { y, height } = barOf(lane), gap = thickness + 1;
  brush.outline(INK, thickness, x - gap, y - gap, width + 2 * gap, height + 2 * gap);
}

function drawBars(brush) {
  const rows = view.onScreen(view.rows);
  if (view.byJob) for (const row of rows) drawJobLine(brush, row);
  for (const lane of view.onScreen(view.lanes)) drawLane(brush, lane);
  if (view.byJob) for (const row of rows) drawDueMark(brush, row);
  if (view.showMoves) {
    for (const row of rows) drawVacated(brush, row);
    drawMoves(brush);
  }
  if (view.followed) drawRoute(brush, view.followed);
  if (view.hovered) for (const place of view.placesOf(view.hovered)) drawRing(brush, place, 1);
  if (view.cursor) drawRing(brush, view.cursor, 2);
}

