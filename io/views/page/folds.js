// Nights and holidays in which nothing happens can be folded away. The axis then runs in positions, which
// advance like ticks everywhere but in a fold.

/** The long stretches in which no work or setup is done, or was planned before a repair. */
function idleSpans() {
  const [first, last] = data.window;
  const SHORTEST_FOLD = 5 * HOUR, MOST_FOLDS = 100;
  if (!clock.dated) return [];
  const busy = [...operations.flatMap((each) => (each.pauses.length ? workingSpans(each) : each)),
                ...resources.flatMap(({ setups, vacated }) => [...setups.flatMap(setupSpans), ...vacated]),
                { start: last, end: last }];
  if (data.now > first && data.now < last) busy.push({ start: data.now, end: data.now });
  const idle = [];
  let time = first;
  for (const { start, end } of busy.sort(byStart)) {
    if ((start - time) * clock.secondsPerTick >= SHORTEST_FOLD) idle.push({ start: time, end: start });
    time = Math.max(time, end);
  }
  return idle.sort((a, b) => lengthOf(b) - lengthOf(a)).slice(0, MOST_FOLDS).sort(byStart);
}

class Folds {
  /** Each fold is {start, end} in ticks, and takes `width` from its `position` on. */
  constructor(spans) {
    const [first, last] = data.window;
    const SHARE_OF_A_FOLD = 0.01;
    const rest = last - first - spans.reduce((sum, span) => sum + lengthOf(span), 0);
    this.width = Math.max(1, rest * Math.min(SHARE_OF_A_FOLD, 0.2 / spans.length));
    this.saved = 0;
    this.list = spans.filter((span) => lengthOf(span) > 2 * this.width).map((span) => {
      const fold = { ...span, position: span.start - this.saved };
      this.saved += lengthOf(span) - this.width;
      return fold;
    });
  }

  positionOf(tick) {
    const fold = this.list[firstIndex(this.list, ({ start }) => start > tick) - 1];
    if (!fold) return tick;
    const passed = Math.min(1, (tick - fold.start) / lengthOf(fold));
    return fold.position + this.width * passed + Math.max(0, tick - fold.end);
  }

  tickAt(at) {
    const fold = this.list[firstIndex(this.list, ({ position }) => position > at) - 1];
    if (!fold) return at;
    const into = at - fold.position;
    return fold.start + lengthOf(fold) * Math.min(1, into / this.width) + Math.max(0, into - this.width);
  }
}

const UNFOLDED = new Folds([]), FOLDED = new Folds(idleSpans());

