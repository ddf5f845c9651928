// Ticks as dates and lengths, in the shop's own zone whatever the browser's is.

const MINUTE = 60, HOUR = 3600, DAY = 86400, WEEK = 7 * DAY;
const LENGTH_UNITS = [[DAY, "d"], [HOUR, "h"], [MINUTE, "min"], [1, "s"]];
const WEEKDAYS = ["Sun", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat"];
const MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];

/** The least of 1, 2, 5, 10, 20 and so on that is at least `least`. */
function roundStep(least) {
  const power = 10 ** Math.floor(Math.log10(Math.max(least, 1)));
  return [1, 2, 5, 10].map((factor) => factor * power).find((step) => step >= least);
}

const NUMBER_FORMAT = new Intl.NumberFormat("en", { maximumFractionDigits: 3 });
const showNumber = (value) => NUMBER_FORMAT.format(value);
/** Of a day counted from 1970; Monday is 0. */
const weekdayOf = (day) => ((day + 3) % 7 + 7) % 7;
const twoDigits = (value) => String(value).padStart(2, "0");

// Both clocks give the axis as {fine, coarse}: two lines of marks, each {tick, label}.

class PlainClock {
  constructor({ ticksPerUnit }) {
    this.ticksPerUnit = ticksPerUnit;
    this.dated = false;
  }

  point(tick) { return showNumber(tick / this.ticksPerUnit); }
  fullPoint(tick) { return this.point(tick); }
  length(ticks) { return this.point(ticks); }
  hours(ticks) { return this.point(ticks); }

  axis(from, to, ticksPerLabel) {
    const step = roundStep(ticksPerLabel * Math.max(1, this.point(Math.round(to)).length / 7));
    const fine = [];
    for (let tick = Math.ceil(from / step) * step + 0; tick <= to; tick += step) {
      fine.push({ tick, label: this.point(tick) });
    }
    return { fine, coarse: [] };
  }
}

/** A wall time is in seconds since 1970 on the local clock, so a Date's UTC fields spell it out. */
class DatedClock {
  constructor({ ticksPerUnit, origin, secondsPerTick, offsets }) {
    Object.assign(this, { ticksPerUnit, origin, secondsPerTick, offsets, dated: true });
  }

  offsetAt(tick) { return this.offsets[firstIndex(this.offsets, ([since]) => since > tick) - 1][1]; }
  wallTime(tick) { return this.origin + tick * this.secondsPerTick + this.offsetAt(tick); }

  /** The ticks at which the clock shows `wall`: none in a skipped hour, two in a repeated one. */
  ticksAt(wall) {
    const tickWith = (offset) => (wall - offset - this.origin) / this.secondsPerTick;
    const offsets = new Set([DAY, -DAY].map((shift) => this.offsetAt(tickWith(shift))));
    return [...offsets].map(tickWith).filter((tick) => this.wallTime(tick) === wall);
  }

  /** The first tick at which the clock has reached `wall`. */
  tickAt(wall) {
    const ticks = this.ticksAt(wall);
    if (ticks.length) return Math.min(...ticks);
    const skip = this.offsets[firstIndex(this.offsets, ([since]) => this.wallTime(since) > wall)];
    return skip ? skip[0] : (wall - this.origin) / this.secondsPerTick;
  }

  spanOf(fromWall, toWall) { return { start: this.tickAt(fromWall), end: this.tickAt(toWall) }; }
  dayOf(tick) { return Math.floor(this.wallTime(tick) / DAY); }

  static day(date) { return `${WEEKDAYS[date.getUTCDay()]} ${date.getUTCDate()} ${MONTHS[date.getUTCMonth()]}`; }
  static month(date) { return `${MONTHS[date.getUTCMonth()]} ${date.getUTCFullYear()}`; }

  static time(date, withSeconds) {
    const parts = [date.getUTCHours(), date.getUTCMinutes(), date.getUTCSeconds()];
    return parts.slice(0, withSeconds ? 3 : 2).map(twoDigits).join(":");
  }

  /** The year is left out where it is the one in which the shop starts. */
  point(tick, withYear = false) {
    const wall = this.wallTime(tick), date = new Date(wall * 1000);
    withYear ||= date.getUTCFullYear() !== new Date(this.wallTime(0) * 1000).getUTCFullYear();
    const year = withYear ? ` ${date.getUTCFullYear()}` : "";
    const text = `${DatedClock.day(date)}${year} ${DatedClock.time(date, this.secondsPerTick === 1)}`;
    if (this.ticksAt(wall).length < 2) return text;
    const offset = this.offsetAt(tick);
    return `${text}${offset < 0 ? "-" : "+"}${DatedClock.time(new Date(Math.abs(offset) * 1000))}`;
  }

  fullPoint(tick) { return this.point(tick, true); }

  date(tick) { return this.fullPoint(tick).replace(/ \S+$/, ""); }
  timeOfDay(tick) { return this.point(tick).split(" ").at(-1); }

  /** The day that ends at that tick. */
  dayBefore(tick) { return this.point(tick - 1).replace(/ \S+$/, ""); }

  /** Work, and sums: a day of it would not be 24 hours. */
  hours(ticks) { return this.length(ticks, LENGTH_UNITS.slice(1)); }

  /** Time that passes. */
  length(ticks, units = LENGTH_UNITS) {
    let rest = Math.round(ticks) * this.secondsPerTick;
    const parts = [];
    for (const [seconds, name] of units) {
      if (rest >= seconds) parts.push(showNumber(Math.floor(rest / seconds)) + name);
      rest %= seconds;
    }
    return parts.join(" ") || "0";
  }

  axis(from, to, ticksPerLabel) {
    const least = Math.max(ticksPerLabel, 1) * this.secondsPerTick;
    const range = [from, to].map((tick) => this.wallTime(tick));
    const days = (step, label) => this.marksEvery(step, range, label);
    const months = (step, label) => this.marksOfMonths(step, range, label);
    const year = (date) => String(date.getUTCFullYear());

    const step = [1, 5, 15, 30, MINUTE, 5 * MINUTE, 15 * MINUTE, 30 * MINUTE,
                  HOUR, 2 * HOUR, 3 * HOUR, 6 * HOUR, 12 * HOUR]
      .find((seconds) => seconds >= least * (seconds < MINUTE ? 1.4 : 1));
    if (step) {
      return { fine: days(step, (date) => DatedClock.time(date, step < MINUTE)), coarse: days(DAY, DatedClock.day) };
    }
    if (least <= WEEK) {
      const label = (date) => `${WEEKDAYS[date.getUTCDay()]} ${date.getUTCDate()}`;
      return { fine: days(least <= DAY ? DAY : WEEK, label), coarse: months(1, DatedClock.month) };
    }
    const count = [1, 3].find((each) => each * 30 * DAY >= least);
    if (count) return { fine: months(count, (date) => MONTHS[date.getUTCMonth()]), coarse: months(12, year) };
    return { fine: months(12 * roundStep(least / (365 * DAY)), year), coarse: [] };
  }

  /** Marks start with the last one before the range, whose label still applies. Weeks start on Monday. */
  marksEvery(step, [from, to], label) {
    const monday = 4 * DAY, walls = [];
    // Around a clock change, wall times an hour outside the range may be on screen.
    const slack = step <= HOUR ? HOUR : 0;
    for (let wall = Math.floor((from - slack - monday) / step) * step + monday; wall <= to + slack; wall += step) {
      walls.push(wall);
    }
    return this.marksAt(walls, label);
  }

  marksOfMonths(step, range, label) {
    const [first, last] = range.map((wall) => new Date(wall * 1000))
      .map((date) => date.getUTCFullYear() * 12 + date.getUTCMonth());
    const walls = [];
    for (let month = first - first % step; month <= last; month += step) {
      walls.push(Date.UTC(Math.floor(month / 12), month % 12) / 1000);
    }
    return this.marksAt(walls, label);
  }

  marksAt(walls, label) {
    return walls.flatMap((wall) => this.ticksAt(wall).map((tick) => ({ tick, label: label(new Date(wall * 1000)) })))
      .sort((a, b) => a.tick - b.tick);
  }
}

