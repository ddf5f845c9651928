// What is on screen: which rows, which stretch of time, and what is singled out.

const AXIS_HEIGHT = clock.dated ? 42 : 26;

const view = {
  byJob: false,
  lateOnly: false,
  centre: null,  // The one work centre that is shown.
  collapsed: new Set(),  // Work centres that show only their heading.
  showMoves: plan.changes.length > 0,
  matches: null,  // The set of operations that a search found.
  followed: null,  // A job.
  cursor: null,  // The {lane, operation} that the keyboard is on.
  hovered: null,  // An operation.

  rows: [],
  lanes: [],  // Each {row, top, height, operations}.
  laneHeight: LANE_HEIGHT,
  contentHeight: 0,

  width: 0, height: 0, left: 0, scrollTop: 0,  // In pixels; `left` is the width of the labels.
  // Folding is worth its distortion where it frees a good part of the width.
  folds: FOLDED.saved > lengthOf(plan.window) / 4 ? FOLDED : UNFOLDED,
  whole: null,  // In positions, as are `start` and `length`, which are the part on screen.
  start: 0, length: 1,
  from: 0, to: 1,  // That part in ticks.
  period: null,  // The shift, day or week, if that part is one.

  get scale() { return (this.width - this.left) / this.length; },
  get showsWhole() { return this.length >= lengthOf(this.whole); },
  x(tick) { return this.left + (this.folds.positionOf(tick) - this.start) * this.scale; },
  tickAt(x) { return this.folds.tickAt(this.start + (x - this.left) / this.scale); },
  y(top) { return AXIS_HEIGHT + top - this.scrollTop; },

  arrange() {
    Object.assign(this, layOutRows(this));
    this.rowOf = new Map(this.rows.map((row) => [row.subject, row]));
    this.lanes = this.rows.flatMap((row) => row.lanes);
    this.cursor &&= this.placesOf(this.cursor.operation)[0] ?? null;
  },

  /** Where an operation is drawn, as {lane, operation}: for each resource and each duty, or in its job's row. */
  placesOf(bar) {
    const whole = operationOf(bar);
    const placesIn = (subject, operation) => (this.rowOf.get(subject)?.lanes ?? [])
      .filter((lane) => indexInLane(lane, operation) >= 0)
      .map((lane) => ({ lane, operation }));
    if (this.byJob) return placesIn(whole.job, whole);
    const held = whole.resources.length ? whole.resources : [plan.resources.at(-1)];
    return [...held.flatMap((resource) => placesIn(resource, whole)),
            ...whole.duties.flatMap((duty) => placesIn(duty.resource, duty))];
  },

  /** The rows or lanes that are at least partly on screen. */
  onScreen(list) {
    const first = Math.max(0, firstIndex(list, ({ top }) => top > this.scrollTop) - 1);
    return list.slice(first, firstIndex(list, ({ top }) => this.y(top) >= this.height));
  },

  /** Of spans that are in order and do not overlap, those that are at least partly on screen. */
  inRange(spans) {
    const first = firstIndex(spans, ({ end }) => end >= this.from);
    return spans.slice(first, firstIndex(spans, ({ start }) => start > this.to));
  },

  isDimmed(operation) {
    if (this.followed) return operation.job !== this.followed;
    return (this.matches !== null && !this.matches.has(operation)) || (this.lateOnly && !operation.job.late);
  },

  show(start, length) {
    const FEWEST_TICKS = 10;
    this.length = Math.min(Math.max(length, FEWEST_TICKS), lengthOf(this.whole));
    this.start = clamp(start, this.whole.start, this.whole.end - this.length);
    this.from = this.folds.tickAt(this.start);
    this.to = this.folds.tickAt(this.start + this.length);
    this.period = null;
  },

  /** As much of it as the plan covers. */
  showPeriod(period) {
    const { start, end } = this.positionsOf(period), from = Math.max(start, this.whole.start);
    this.show(from, Math.min(end, this.whole.end) - from);
    this.period = period;
  },

  positionsOf({ start, end }) { return { start: this.folds.positionOf(start), end: this.folds.positionOf(end) }; },

  showWhole() {
    const all = this.positionsOf(plan.window), margin = lengthOf(all) / 100;
    this.whole = { start: all.start - margin / 2, end: all.end + margin };
    this.show(-Infinity, Infinity);
  },

  /** Keeps the same time on screen. */
  toggleFolds() {
    const before = { start: this.from, end: this.to }, { period, showsWhole } = this;
    this.folds = this.folds === FOLDED ? UNFOLDED : FOLDED;
    this.showWhole();
    if (period) this.showPeriod(period);
    else if (!showsWhole) this.show(this.positionsOf(before).start, lengthOf(this.positionsOf(before)));
  },

  /** Zooms in by `factor`, keeping the pixel `x` where it is. */
  zoom(factor, x) {
    const share = (x - this.left) / (this.width - this.left), anchor = this.start + share * this.length;
    this.show(this.start, this.length / factor);
    this.show(anchor - share * this.length, this.length);
  },

  pan(pixels) { this.show(this.start + pixels / this.scale, this.length); },

  rowAt(y) {
    const top = y - this.y(0);
    return y < AXIS_HEIGHT ? undefined : this.rows[firstIndex(this.rows, (row) => row.top + row.height > top)];
  },

  /** The {lane, operation} whose bar, setup or former place is at that pixel. */
  placeAt(x, y) {
    const REACH = 3;
    const row = this.rowAt(y);
    if (!row || row.heading || x < this.left) return null;
    const tick = this.tickAt(x), reach = REACH / this.scale;
    const near = (span) => span && distance(span, tick) <= reach;
    const lane = row.lanes[Math.floor((y - this.y(row.top)) / row.lanes[0].height)];
    if (!lane) {
      const before = this.showMoves && row.subject.vacated.find(near);
      return before ? this.placesOf(before.operation)[0] : null;
    }
    const operation = nearestSpan(lane.operations, tick);
    if (near(operation)) return { lane, operation };
    const setup = nearestSpan(row.subject.setups ?? [], tick);
    return near(setup) ? { lane, operation: setup.operation } : null;
  },
};

function indexInLane({ operations: list }, operation) {
  for (let i = firstIndex(list, ({ start }) => start >= operation.start); list[i]?.start === operation.start; i++) {
    if (list[i] === operation) return i;
  }
  return -1;
}
