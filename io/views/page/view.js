// What is on screen: which rows, which stretch of time, and what is singled out.

const LANE_HEIGHT = 28, COMPACT_LANE_HEIGHT = 20, MOST_ROOMY_LANES = 30;
/** After a repair, each row has a strip below it that shows where work was before. */
const STRIP_HEIGHT = 9;
const AXIS_HEIGHT = clock.dated ? 42 : 26;

const clamp = (value, low, high) => Math.max(low, Math.min(value, high));

const view = {
  byJob: false,
  lateOnly: false,
  showMoves: changes.length > 0,
  matches: null,  // The set of operations that a search found.
  followed: null,  // A job.
  cursor: null,  // The {lane, operation} that the keyboard is on.
  hovered: null,  // An operation.

  rows: [],  // Each {subject, top, height, lanes}; the subject is a resource or a job.
  lanes: [],  // Each {row, top, operations}.
  laneHeight: LANE_HEIGHT,
  contentHeight: 0,

  width: 0, height: 0, left: 0, scrollTop: 0,  // In pixels; `left` is the width of the labels.
  whole: null,
  from: 0, to: 1,

  get scale() { return (this.width - this.left) / (this.to - this.from); },
  x(tick) { return this.left + (tick - this.from) * this.scale; },
  tickAt(x) { return this.from + (x - this.left) / this.scale; },
  y(top) { return AXIS_HEIGHT + top - this.scrollTop; },

  arrange() {
    const subjects = this.byJob ? (this.lateOnly ? lateJobs : jobs) : resources;
    const laneCount = subjects.reduce((sum, subject) => sum + subject.lanes.length, 0);
    this.laneHeight = laneCount > MOST_ROOMY_LANES ? COMPACT_LANE_HEIGHT : LANE_HEIGHT;
    let top = 0;
    this.rows = subjects.map((subject) => {
      const row = { subject, top, height: subject.lanes.length * this.laneHeight };
      row.lanes = subject.lanes.map((list, i) => ({ row, top: top + i * this.laneHeight, operations: list }));
      if (this.showMoves) row.height += STRIP_HEIGHT;
      top += row.height;
      return row;
    });
    this.rowOf = new Map(this.rows.map((row) => [row.subject, row]));
    this.lanes = this.rows.flatMap((row) => row.lanes);
    this.contentHeight = top;
    this.cursor &&= this.placesOf(this.cursor.operation)[0] ?? null;
  },

  /** Where an operation is drawn, as {lane, operation}: once for each of its resources, or in its job's row. */
  placesOf(operation) {
    const subjects = this.byJob ? [operation.job] : operation.resources.length ? operation.resources : [resources.at(-1)];
    return subjects.flatMap((subject) => this.rowOf.get(subject)?.lanes ?? [])
      .filter((lane) => indexInLane(lane, operation) >= 0)
      .map((lane) => ({ lane, operation }));
  },

  /** The rows or lanes that are at least partly on screen. */
  onScreen(list) {
    const first = Math.max(0, firstIndex(list, ({ top }) => top > this.scrollTop) - 1);
    return list.slice(first, firstIndex(list, ({ top }) => this.y(top) >= this.height));
  },

  /** Of spans that are in order and do not overlap, those that are at least partly on screen. */
  inRange(spans) {
    return spans.slice(firstIndex(spans, ({ end }) => end >= this.from), firstIndex(spans, ({ start }) => start > this.to));
  },

  isDimmed(operation) {
    if (this.followed) return operation.job !== this.followed;
    return (this.matches !== null && !this.matches.has(operation)) || (this.lateOnly && !operation.job.late);
  },

  show(from, length) {
    const FEWEST_TICKS = 10;
    length = Math.min(Math.max(length, FEWEST_TICKS), this.whole.end - this.whole.start);
    this.from = clamp(from, this.whole.start, this.whole.end - length);
    this.to = this.from + length;
  },

  showWhole() {
    const [start, end] = data.window, margin = (end - start) / 100;
    this.whole = { start: start - margin / 2, end: end + margin };
    this.show(-Infinity, Infinity);
  },

  /** Zooms in by `factor`, keeping `tick` where it is. */
  zoom(factor, tick) {
    const share = (tick - this.from) / (this.to - this.from);
    this.show(this.from, (this.to - this.from) / factor);
    this.show(tick - share * (this.to - this.from), this.to - this.from);
  },

  pan(pixels) { this.show(this.from + pixels / this.scale, this.to - this.from); },

  rowAt(y) {
    const top = y - this.y(0);
    return y < AXIS_HEIGHT ? undefined : this.rows[firstIndex(this.rows, (row) => row.top + row.height > top)];
  },

  /** The {lane, operation} whose bar, setup or former place is at that pixel. */
  placeAt(x, y) {
    const REACH = 3;
    const row = this.rowAt(y);
    if (!row || x < this.left) return null;
    const tick = this.tickAt(x), reach = REACH / this.scale;
    const near = (span) => span && distance(span, tick) <= reach;
    const lane = row.lanes[Math.floor((y - this.y(row.top)) / this.laneHeight)];
    if (!lane) {
      const before = row.subject.vacated.find(near);
      return before ? this.placesOf(before.operation)[0] : null;
    }
    const operation = nearestSpan(lane.operations, tick);
    if (near(operation)) return { lane, operation };
    const setup = nearestSpan(row.subject.setups ?? [], tick);
    return near(setup) ? { lane, operation: setup.operation } : null;
  },
};

const distance = ({ start, end }, tick) => Math.max(0, start - tick, tick - end);

function nearestSpan(spans, tick) {
  const index = firstIndex(spans, ({ end }) => end > tick);
  const before = spans[index - 1], after = spans[index];
  return !after || (before && distance(before, tick) < distance(after, tick)) ? before : after;
}

function indexInLane({ operations: list }, operation) {
  for (let i = firstIndex(list, ({ start }) => start >= operation.start); list[i]?.start === operation.start; i++) {
    if (list[i] === operation) return i;
  }
  return -1;
}

