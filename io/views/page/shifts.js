// The shop's shifts, chosen from those of its calendars. Times are in seconds since a day's midnight.

/** A gap of no more than this is a break, and an overlap of no more than this a handover. */
const LONGEST_BREAK = HOUR;
const LONGEST_SHIFT = 12 * HOUR;
/** A long stretch is taken for two shifts only if both would last this long. */
const SHORTEST_HALF = 6 * HOUR;

/** A calendar's shifts of one day, with their breaks closed. Those that touch were written as two, and stay two. */
function withoutBreaks(spans) {
  const shifts = [];
  for (const { start, end } of spans.sort(byStart)) {
    const last = shifts.at(-1), gap = last ? start - last.end : 0;
    if (gap > 0 && gap <= LONGEST_BREAK && end - last.start <= LONGEST_SHIFT) last.end = end;
    else shifts.push({ start, end });
  }
  return shifts;
}

/** A machine's 06:00 to 22:00 is two shifts if somebody works 06:00 to 14:00. */
function splitAtOthers(shift, others) {
  const cut = others.flatMap(({ start, end }) => (start === shift.start ? end : end === shift.end ? start : []))
    .find((at) => at - shift.start >= SHORTEST_HALF && shift.end - at >= SHORTEST_HALF);
  if (cut === undefined) return [shift];
  return [{ ...shift, end: cut, name: "" }, { ...shift, start: cut, name: "" }]
    .flatMap((part) => splitAtOthers(part, others));
}

/** Each once, with all who work it, and with the name that the most of them give it. */
function tally(shifts) {
  const distinct = new Map();
  for (const shift of shifts.sort((a, b) => b.resources - a.resources)) {
    const key = `${shift.start} ${shift.end}`, known = distinct.get(key);
    if (known) Object.assign(known, { resources: known.resources + shift.resources, name: known.name || shift.name });
    else distinct.set(key, { ...shift });
  }
  return [...distinct.values()].sort((a, b) => b.resources - a.resources || lengthOf(a) - lengthOf(b));
}

/** For each day from Monday on, its shifts as {start, end, name}. Of two that clash, the one that more work wins. */
function weeklyShifts(calendars) {
  return Array.from({ length: 7 }, (_, weekday) => {
    const written = tally(calendars.flatMap(({ name, resources, week }) => {
      const shifts = withoutBreaks(spansOf(week[weekday]));
      return shifts.map((shift) => ({ ...shift, resources, name: shifts.length === 1 ? name : "" }));
    }));
    const chosen = [];
    for (const shift of tally(written.flatMap((each) => splitAtOthers(each, written)))) {
      if (chosen.every((other) => overlapOf(shift, other) <= LONGEST_BREAK)) chosen.push(shift);
    }
    return chosen.sort(byStart);
  });
}
