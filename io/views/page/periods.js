// Ways to cut time into periods. A unit is {name, at(tick)}, and a period {unit, start, end, label}.

function dayUnit(clock) {
  const at = (tick) => {
    const midnight = clock.dayOf(tick) * DAY;
    return { unit, ...clock.spanOf(midnight, midnight + DAY), label: clock.date(tick) };
  };
  const unit = { name: "Day", at };
  return unit;
}

function weekUnit(clock) {
  const at = (tick) => {
    const day = clock.dayOf(tick), monday = (day - weekdayOf(day)) * DAY, span = clock.spanOf(monday, monday + WEEK);
    return { unit, ...span, label: `Week of ${clock.date(span.start)}` };
  };
  const unit = { name: "Week", at };
  return unit;
}

/** A shift ends when the next one starts, at the latest. The time between two is a period too: ovens run then. */
function shiftUnit(clock, week) {
  const shiftsOn = (day) => week[weekdayOf(day)].map(({ start, end, name }) =>
    ({ start: day * DAY + start, end: day * DAY + end, name: name || "shift" }));
  const at = (tick) => {
    const today = clock.dayOf(tick);
    const shifts = Array.from({ length: 17 }, (_, i) => shiftsOn(today - 8 + i)).flat();
    const next = firstIndex(shifts, ({ start }) => clock.tickAt(start) > tick), last = shifts[next - 1];
    const { start, end, name } = tick < clock.tickAt(last.end)
      ? { ...last, end: Math.min(last.end, shifts[next].start) }
      : { start: last.end, end: shifts[next].start, name: "between shifts" };
    const span = clock.spanOf(start, end);
    const until = end - start > DAY ? clock.point(span.end) : clock.timeOfDay(span.end);
    return { unit, ...span, label: `${clock.date(span.start)}, ${name} ${clock.timeOfDay(span.start)} to ${until}` };
  };
  const unit = { name: "Shift", at };
  return unit;
}

/** Without dates: round lengths, about ten to the plan. */
function plainUnit(clock, window) {
  const step = roundStep(lengthOf(window) / 10);
  const at = (tick) => {
    const start = Math.floor(tick / step) * step;
    return { unit, start, end: start + step, label: `${clock.point(start)} to ${clock.point(start + step)}` };
  };
  const unit = { name: "Period", at };
  return unit;
}

/** The units that suit a shop, shortest first. */
function periodUnits(clock, calendars, window) {
  if (!clock.dated) return [plainUnit(clock, window)];
  const week = weeklyShifts(calendars);
  return [...week.some((shifts) => shifts.length) ? [shiftUnit(clock, week)] : [], dayUnit(clock), weekUnit(clock)];
}

// `busy` are the spans in which anything happens, in order. Periods without any are passed over.

function periodFrom(unit, tick, busy) {
  const span = busy[firstIndex(busy, ({ start, end }) => end > tick || start >= tick)];
  return span ? unit.at(Math.max(tick, span.start)) : null;
}

function periodBefore(unit, tick, busy) {
  const span = busy[firstIndex(busy, ({ start }) => start >= tick) - 1];
  return span ? unit.at(Math.max(span.start, Math.min(tick, span.end) - 1)) : null;
}

const periodNear = (unit, tick, busy) => periodFrom(unit, tick, busy) ?? periodBefore(unit, tick, busy) ?? unit.at(tick);

/** The next one, or with a `step` of -1 the one before. Null at the plan's ends. */
const periodBeside = ({ unit, start, end }, step, busy) =>
  (step > 0 ? periodFrom(unit, end, busy) : periodBefore(unit, start, busy));
