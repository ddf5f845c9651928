// The inside of the chart. Only what is on screen is drawn, and bars too many to tell apart are merged.

const DIMMED = 0.22;
/** Narrower bars have no room for a label or a pause. */
const NARROW = 4;
const LOWEST_LABELLED_BAR = 12, LABEL_MARGIN = 3;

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
    brush.fill(theme.paper, start - 2, view.y(top) + height / 2 - 6, brush.measure(text) + 4, 12);
    brush.text(theme.ink, text, start, view.y(top) + height / 2);
  }
}

function drawPart(brush, operation, x, y, width, height) {
  const { job } = operation;
  if (operation.progress === "done") brush.done(job.colour, x, y, width, height);
  else brush.work(job.colour, x, y, width, height);
  if (operation.assumed) brush.assumed(x, y, width, height);
  if (operation.progress === "running") brush.running(x, y, width);
  if (view.showMoves && operation.change?.major) brush.changed(x, y, width, height);
  if (job.late && !view.byJob) brush.late(x, y, width, height);
}

/** The fullest name that fits. */
function drawBarLabel(brush, operation, x, y, width) {
  const ROOM_FOR_PART_OF_A_NAME = 36;
  const { job, label } = operation;
  const names = view.byJob ? [[label, namesOf(operation.resources)].filter(Boolean).join(" · "), label]
    : [`${job.label} · ${label}`, job.label, job.shortLabel];
  const start = Math.max(x, view.left), room = Math.min(x + width, view.width) - start - LABEL_MARGIN;
  brush.font(11);
  const text = names.find((name) => brush.measure(name) <= room) ??
    (room >= ROOM_FOR_PART_OF_A_NAME ? brush.cut(names.at(-1), room) : "");
  if (!text) return;
  const inset = LABEL_MARGIN / 2 + Math.min(3, (room - brush.measure(text)) / 2);
  brush.text(operation.progress === "done" ? theme.ink : ON_BAR, text, start + inset, y);
}

/** A setter's part in a setup is named after the machine. */
function drawSetting(brush, duty, y, height) {
  const name = duty.setups[0]?.resource.label ?? "";
  brush.font(11);
  for (const [x, width] of setupSpans(duty).map(pixelsOf)) {
    brush.setup(x, y, width, height);
    if (!name || height < LOWEST_LABELLED_BAR || brush.measure(name) + 12 > width) continue;
    brush.fill(theme.paper, x + 4, y + 2, brush.measure(name) + 4, height - 4);
    brush.text(theme.ink, name, x + 6, y + height / 2);
  }
}

function drawOperation(brush, operation, { y, height }) {
  const [x, width] = pixelsOf(operation);
  if (operation.role === "keep") return brush.kept(operation.job.colour, x, y, width, height);
  if (operation.role === "setup") return drawSetting(brush, operation, y, height);
  // Work that was booked as done without times has no length, but it did take time.
  if (operation.start === operation.end && operation.assumed) return brush.assumed(x - 5, y, 4, height);
  if (operation.start === operation.end) return brush.milestone(operation.job.colour, x, y + height / 2);
  if (width < NARROW) return drawPart(brush, operation, x, y, width, height);

  const { pauses } = operation;
  const paused = pauses.length > 0 && pauses.length * NARROW < lengthOf(operation) * view.scale;
  for (const [from, length] of paused ? view.inRange(pauses).map(pixelsOf) : []) brush.pause(from, y, length, height);
  for (const [from, length] of (paused ? view.inRange(workingSpans(operation)) : [operation]).map(pixelsOf)) {
    drawPart(brush, operation, from, y, length, height);
    if (length <= 2 * NARROW || height < LOWEST_LABELLED_BAR) continue;
    drawBarLabel(brush, operation, from, y + height / 2, length);
  }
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
  const parts = list.flatMap(activeSpans);
  for (const [x, width] of mergedPixels(parts)) brush.fill(theme.crowd, x, y, width, height);
  const changed = list.filter(({ change }) => view.showMoves && change?.major);
  for (const [x, width] of mergedPixels(changed)) brush.fill(theme.ink, x, y, width, height);
  for (const [x, width] of mergedPixels(list.filter(({ job }) => job.late).flatMap(workingSpans))) {
    brush.late(x, y, width, height);
  }
}

function drawLane(brush, lane) {
  const bar = barOf(lane), list = view.inRange(lane.operations);
  const setups = view.byJob ? lane.operations.flatMap((each) => each.setups)
    : lane === lane.row.lanes[0] ? view.inRange(lane.row.subject.setups) : [];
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
      for (const [x, width] of mergedPixels(group.sort(byStart))) brush.vacated(theme.crowd, x, stripY(row), width);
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
  brush.fill(theme.rule, x, y + view.laneHeight / 2 - 1, width, 1);
  if (!job.late) return;
  const [lateX, lateWidth] = pixelsOf({ start: job.due, end: job.end });
  brush.late(lateX, y, lateWidth, view.laneHeight);
}

function drawDueMark(brush, { subject: job, top }) {
  if (job.due !== null) brush.due(job.late > 0, view.x(job.due), view.y(top) + 1);
  if (!job.late) return;
  brush.font(11, 600);
  brush.text(theme.lateText, `${clock.length(job.late)} late`, view.x(job.end) + 6, view.y(top) + view.laneHeight / 2);
}

function drawRing(brush, { lane, operation }, thickness) {
  const [x, width] = pixelsOf(operation), { y, height } = barOf(lane), gap = thickness + 1;
  brush.outline(theme.ink, thickness, x - gap, y - gap, width + 2 * gap, height + 2 * gap);
}

function drawBars(brush) {
  const rows = view.onScreen(view.rows).filter(({ heading }) => !heading);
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
