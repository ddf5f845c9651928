// The chart as a whole: its size, its axis and labels, and when it is drawn.

const chart = byId("chart"), scrollbar = byId("scrollbar");
const chartBrush = new Brush(byId("canvas"));

const PIXELS_PER_LABEL = 46;
/** Browsers cut off wider elements. */
const WIDEST_SCROLL = 1e6;
/** Room below the rows for the tags of moments. */
const FOOT = plan.now !== null || plan.jobs.some((job) => job.due !== null || job.deadline !== null) ? 15 : 0;

/** The clock's marks for each stretch on screen between the folds. */
function visibleAxis() {
  const fine = new Map(), coarse = new Map();
  const unfolded = workingSpans({ start: view.from, end: view.to, pauses: view.inRange(view.folds.list) });
  for (const { start, end } of unfolded) {
    const marks = clock.axis(start, end, PIXELS_PER_LABEL / view.scale);
    for (const [kept, list] of [[fine, marks.fine], [coarse, marks.coarse]]) {
      // The last mark before the stretch names the day on which it starts.
      const first = Math.max(0, firstIndex(list, ({ tick }) => tick > start) - 1);
      for (const mark of list.slice(first, firstIndex(list, ({ tick }) => tick >= end))) kept.set(mark.tick, mark);
    }
  }
  return { fine: [...fine.values()], coarse: [...coarse.values()] };
}

function drawAxis(brush, { fine, coarse }) {
  brush.font(11);
  fine.forEach(({ tick, label }, index) => {
    const x = Math.round(view.x(tick)), end = Math.min(view.width, view.x(fine[index + 1]?.tick ?? Infinity));
    brush.fill(theme.rule, x, AXIS_HEIGHT - 20, 1, 20);
    if (x >= view.left && x + 4 + brush.measure(label) <= end) brush.text(theme.quiet, label, x + 4, AXIS_HEIGHT - 13);
  });
  brush.font(12, 600);
  coarse.forEach(({ tick, label }, index) => {
    const x = Math.round(view.x(tick)), start = Math.max(x, view.left) + 4;
    const end = Math.min(view.width, view.x(coarse[index + 1]?.tick ?? Infinity));
    brush.fill(theme.rule, x, 2, 1, AXIS_HEIGHT - 2);
    if (start + brush.measure(label) <= end) brush.text(theme.ink, label, start, 12);
  });
}

/** On the axis, each job's due date; those that are missed come last, and so on top. */
function drawDueDates(brush) {
  const MOST_MARKS = 60;
  const inRange = (job) => job.due !== null && job.due >= view.from && job.due <= view.to;
  const marked = (view.followed ? [view.followed] : view.byJob ? [] : plan.jobs).filter(inRange);
  if (marked.length > MOST_MARKS) return;
  for (const job of marked.sort((a, b) => a.late - b.late)) brush.due(job.late > 0, view.x(job.due), AXIS_HEIGHT - 6);
}

/** A line through the chart, named on a tag at its foot. */
function drawMoment(brush, tick, name, line) {
  const x = Math.round(view.x(tick));
  if (x < view.left || x > view.width) return;
  line(x);
  brush.font(11, 600);
  const width = brush.measure(name) + 8, left = x + width > view.width ? x - width : x;
  brush.fill(theme.ink, left, view.height - 15, width, 15);
  brush.text(theme.paper, name, left + 4, view.height - 7);
}

function drawMoments(brush) {
  const height = view.height - AXIS_HEIGHT, job = view.followed;
  const dashes = (x) => brush.dashed(() => brush.outline(theme.ink, 1, x, AXIS_HEIGHT - 1, 0, height + 2));
  if (job?.release > 0) drawMoment(brush, job.release, "release", dashes);
  if (job && job.deadline !== null) drawMoment(brush, job.deadline, "deadline", dashes);
  if (job && job.due !== null && job.due !== job.deadline) drawMoment(brush, job.due, "due", dashes);
  if (plan.now !== null) drawMoment(brush, plan.now, "now", (x) => brush.now(x, AXIS_HEIGHT, height));
}

const rowLabel = ({ label, capacity, late }) => `${label}${capacity > 1 ? ` ×${capacity}` : ""}${late ? " !" : ""}`;

function drawRowLabels(brush, rows) {
  const indent = view.rows[0]?.heading ? 22 : 10;
  for (const { subject, top } of rows) {
    brush.font(12, subject.late || subject === view.followed ? 600 : 400);
    const label = brush.cut(rowLabel(subject), view.left - indent - 6);
    brush.text(subject.late ? theme.lateText : theme.ink, label, indent, view.y(top) + view.laneHeight / 2);
  }
}

/** A folded work centre shows when its members work: the darker, the more of them. */
function drawCentreWork(brush, { subject, top, height }) {
  const MOST_LANES = 40;
  const lanes = subject.own.flatMap((member) => member.lanes).slice(0, MOST_LANES);
  brush.faded(Math.max(0.15, 1 / lanes.length), () => {
    for (const [x, width] of lanes.flatMap((lane) => mergedPixels(view.inRange(lane).flatMap(activeSpans)))) {
      brush.fill(theme.quiet, x, view.y(top) + 5, width, height - 10);
    }
  });
}

function drawHeading(brush, row) {
  const { subject, top, height } = row, y = view.y(top), middle = y + height / 2 + 1;
  brush.fill(subject === PEOPLE ? theme.quiet : theme.heading, 0, y, view.width, height);
  brush.font(11, 600);
  if (subject === PEOPLE) return brush.text(theme.paper, subject.label, 8, middle);
  const collapsed = view.collapsed.has(subject), { own, members } = subject;
  brush.text(theme.ink, collapsed ? "▸" : "▾", 8, middle);
  brush.text(theme.ink, brush.cut(subject.label, view.left - 26), 22, middle);
  brush.font(11);
  if (collapsed) {
    brush.clipped(view.left, y, view.width, height, () => drawCentreWork(brush, row));
  } else if (own.length < members.length) {
    const words = `${own.length} of its ${members.length}; the rest are under other headings`;
    brush.text(theme.quiet, words, view.left + 6, middle);
  }
}

function drawChart(brush = chartBrush) {
  const { left, width, height } = view;
  const axis = visibleAxis();
  const rows = view.onScreen(view.rows);
  brush.fill(theme.paper, 0, 0, width, height);
  brush.clipped(left, AXIS_HEIGHT, width, height, () => {
    for (const row of rows) drawClosedTime(brush, row);
    for (const { tick } of axis.fine) brush.fill(theme.grid, Math.round(view.x(tick)), 0, 1, height);
    for (const [x, band] of view.inRange(view.folds.list).map(pixelsOf)) brush.fold(x, 0, band, height);
    for (const { tick } of axis.coarse) brush.fill(theme.rule, Math.round(view.x(tick)), 0, 1, height);
  });
  brush.fill(theme.rule, left - 1, 0, 1, height);
  brush.clipped(0, AXIS_HEIGHT, width, height, () => {
    for (const { top } of rows) brush.fill(theme.grid, 0, view.y(top), width, 1);
    drawRowLabels(brush, rows.filter(({ heading }) => !heading));
    for (const row of rows.filter(({ heading }) => heading)) drawHeading(brush, row);
  });
  brush.clipped(left, AXIS_HEIGHT, width, height, () => drawBars(brush));
  brush.fill(theme.rule, 0, AXIS_HEIGHT, width, 1);
  brush.clipped(left, 0, width, height, () => {
    drawAxis(brush, axis);
    drawMoments(brush);
    drawDueDates(brush);
  });
}

const scrollPosition = () => (view.start - view.whole.start) / (lengthOf(view.whole) - view.length) || 0;
const scrollRange = () => scrollbar.scrollWidth - scrollbar.clientWidth;

function placeScrollbar() {
  const zoom = lengthOf(view.whole) / view.length;
  scrollbar.firstElementChild.style.width = `${Math.min(Math.floor(zoom * scrollbar.clientWidth), WIDEST_SCROLL)}px`;
  scrollbar.scrollLeft = scrollPosition() * scrollRange();
}

let drawing = 0;

/** Draws before the next frame, however often it is asked. */
function redraw() {
  drawing ||= requestAnimationFrame(() => {
    drawing = 0;
    drawChart();
    placeScrollbar();
    showChartPeriod();
  });
}

function labelWidth(brush) {
  const LONGEST_MEASURED = 20;
  brush.font(12, 600);
  const labels = view.rows.filter(({ subject }) => subject !== PEOPLE).map(({ subject }) => rowLabel(subject))
    .sort((a, b) => b.length - a.length);
  const widest = Math.max(0, ...labels.slice(0, LONGEST_MEASURED).map((label) => brush.measure(label)));
  return Math.ceil(clamp(widest + 30, 50, view.width / 4));
}

const chartTop = () => chart.getBoundingClientRect().top + window.scrollY;

/** The chart scrolls within most of the window. */
function resizeChart() {
  if (chart.clientWidth === 0) return;
  const needed = AXIS_HEIGHT + view.contentHeight + FOOT;
  view.height = Math.min(needed, Math.max(260, window.innerHeight - chartTop() - 64));
  chart.style.height = `${view.height}px`;
  byId("chart-height").style.height = `${needed - view.height}px`;
  view.width = chart.clientWidth;
  chartBrush.resize(view.width, view.height);
  view.left = labelWidth(chartBrush);
  view.scrollTop = chart.scrollTop;
  scrollbar.style.marginLeft = `${view.left}px`;
  drawChart();
  placeScrollbar();
  showChartPeriod();
}

/** Brings a place on screen, moving as little as will do. */
function reveal({ lane, operation }) {
  const bar = view.positionsOf(operation), { length } = view;
  if (view.period) {
    if (!liesIn(operation, view.period)) view.showPeriod(view.period.unit.at(operation.start));
  } else if (operation.start < view.from || operation.end > view.to) {
    view.show(bar.start - Math.max(length / 10, (length - lengthOf(bar)) / 2), length);
  }
  const room = view.height - AXIS_HEIGHT - 2 * view.laneHeight;
  chart.scrollTop = clamp(view.scrollTop, lane.top - room, lane.top);
  view.scrollTop = chart.scrollTop;
  redraw();
}
