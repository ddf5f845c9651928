// The inside of the chart. Only what is on screen is drawn, and bars too many to tell apart are merged.

const DIMMED = 0.22;
/** Narrower bars have no room for a label or a pause. */
const NARROW = 4;
const LOWEST_LABELLED_BAR = 12;
/** More arrows than this at once would hide the plan. */
const MOST_ARROWS = 12;

const pixelAt = (tick) => Math.round(clamp(view.x(tick), view.left - NARROW, view.width + NARROW));

/** A span's left edge and width in whole pixels, cut to a little more than the screen. */
function pixelsOf({ start, end }) {
  const left = pixelAt(start);
  return [left, Math.max(1, pixelAt(end) - left)];
}

function barOf({ top, height }) {
  const inset = Math.floor(height / 7);
  return { y: view.y(top) + inset, height: height - Math.max(1, 2 * inset) };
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

/** The units of a pool that are out, in the lane that is left for them. */
function drawOutages(brush, { subject, lanes }) {
  const { top, height } = lanes.at(-1);
  for (const outage of view.inRange(subject.outages ?? [])) {
    const [x, width] = pixelsOf(outage), text = `${outage.units} out`, start = Math.max(x, view.left) + 4;
    brush.down(x, view.y(top), width, height);
    brush.font(11, 600);
    if (height < LOWEST_LABELLED_BAR || start + brush.measure(text) > x + width) continue;
    brush.fill(PAPER, start - 2, view.y(top) + height / 2 - 6, brush.measure(text) + 4, 12);
    brush.text(INK, text, start, view.y(top) + height / 2);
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
  const whole = (detail ? [`${name} · ${detail}`, name] : [name]).find((text) => brush.measure(text) <= room - 2);
  const text = whole ?? (room >= ROOM_FOR_PART_OF_A_NAME || brush.measure(name) <= room ? brush.cut(name, room) : "");
  if (text) brush.text(operation.progress === "done" ? QUIET : INK, text, start + (whole ? 4 : 2), y);
}

function drawOperation(brush, operation, { y, height }) {
  const [x, width] = pixelsOf(operation);
  if (operation.role === "keep") return brush.kept(operation.job.colour, x, y, width, height);
  if (operation.role === "setup") {
    return setupSpans(operation).map(pixelsOf).forEach(([from, length]) => brush.setup(from, y, length, height));
  }
  if (operation.start === operation.end) return brush.milestone(operation.job.colour, x, y + height / 2);
  if (width < NARROW) return drawPart(brush, operation, x, y, width, height);

  const { pauses } = operation;
  const paused = pauses.length > 0 && pauses.length * NARROW < lengthOf(operation) * view.scale;
  for (const [from, length] of paused ? view.inRange(pauses).map(pixelsOf) : []) brush.pause(from, y, length, height);
  let widest = [x, 0];
  for (const span of paused ? view.inRange(workingSpans(operation)) : [operation]) {
    const part = pixelsOf(span);
    drawPart(brush, operation, part[0], y, part[1], height);
    if (part[1] > widest[1]) widest = part;
  }
  if (widest[1] <= 2 * NARROW || height < LOWEST_LABELLED_BAR) return;
  drawBarLabel(brush, operation, widest[0], y + height / 2, widest[1]);
}

/** Calls `draw` with the spans of dimmed operations, and then with the rest. */
function drawByEmphasis(brush, spans, draw) {
  for (const dimmed of [true, false]) {
    const group = spans.filter((span) => view.isDimmed(operationOf(span)) === dimmed);
    brush.faded(dimmed ? DIMMED : 1, () => draw(group));
  }
}

/** Spans in order as [x, width], with those that touch on screen made one. */
function mergedPixels(spans) {
  const runs = [];
  for (const span of spans) {
    const [x, width] = pixelsOf(span), last = runs.at(-1);
    if (last && x <= last[0] + last[1]) last[1] = Math.max(last[1], x + width - last[0]);
    else runs.push([x, width]);
  }
  return runs;
}

/** Whether the bars are many, and most of them narrow. */
function isCrowd(list) {
  const FEWEST = 100, longestNarrow = NARROW / view.scale;
  return list.length >= FEWEST && 2 * list.filter((each) => lengthOf(each) < longestNarrow).length > list.length;
}

function drawCrowd(brush, list, { y, height }) {
  const parts = list.flatMap((each) => (each.pauses.length ? workingSpans(each) : each));
  for (const [x, width] of mergedPixels(parts)) brush.fill(CROWD, x, y, width, height);
  const changed = list.filter(({ change }) => view.showMoves && change?.major);
  for (const [x, width] of mergedPixels(changed)) brush.fill(INK, x, y, width, height);
  for (const [x, width] of mergedPixels(list.filter(({ job }) => job.late).flatMap(workingSpans))) {
    brush.late(x, y, width, height);
  }
}

function drawLane(brush, lane) {
  const bar = barOf(lane), list = view.inRange(lane.operations);
  const setups = view.byJob ? lane.operations.flatMap((each) => each.setups) : view.inRange(lane.row.subject.setups);
  drawByEmphasis(brush, setups.filter(({ length }) => length * view.scale >= 1), (group) => {
    for (const [x, width] of group.flatMap(setupSpans).map(pixelsOf)) brush.setup(x, bar.y, width, bar.height);
  });
  // In a job's row a setup may lie behind the job's earlier work, so the bars come second.
  drawByEmphasis(brush, list, (group) => {
    if (isCrowd(group)) return drawCrowd(brush, group, bar);
    for (const operation of group) drawOperation(brush, operation, bar);
  });
}

const stripY = (row) => view.y(row.top + row.height - STRIP_HEIGHT);

function drawVacated(brush, row) {
  const spans = row.subject.vacated.filter(({ start, end }) => end >= view.from && start <= view.to);
  drawByEmphasis(brush, spans, (group) => {
    if (isCrowd(group)) {
      for (const [x, width] of mergedPixels(group.sort(byStart))) brush.vacated(CROWD, x, stripY(row), width);
      return;
    }
    for (const span of group) {
      const [x, width] = pixelsOf(span);
      brush.vacated(span.operation.job.colour, x, stripY(row), width);
    }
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

const middleOf = ({ lane }) => view.y(lane.top) + lane.height / 2;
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
  const singled = [view.hovered, view.cursor?.operation].map((each) => each?.change).filter((each) => each?.before);
  for (const change of new Set([...shown.length <= MOST_ARROWS ? shown : [], ...singled])) drawMove(brush, change);
}

function drawRing(brush, { lane, operation }, thickness) {
  const [x, width] = pixelsOf(operation), { y, height } = barOf(lane), gap = thickness + 1;
  brush.outline(INK, thickness, x - gap, y - gap, width + 2 * gap, height + 2 * gap);
}

function drawBars(brush) {
  const rows = view.onScreen(view.rows);
  for (const row of rows) (view.byJob ? drawJobLine : drawOutages)(brush, row);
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

