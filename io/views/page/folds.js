// Nights and holidays in which nothing happens can be folded away. The axis then runs in positions, which
// advance like ticks everywhere but in a fold.

/** The long stretches in which no work or setup is done, or was planned before a repair. */
function idleSpans() {
  const { start: first, end: last } = plan.window;
  const SHORTEST_FOLD = 5 * HOUR, MOST_FOLDS = 100;
  if (!clock.dated) return [];
  const busy = [...plan.busy, ...plan.resources.flatMap(({ vacated }) => vacated),
                ...[plan.present, last].map((tick) => ({ start: tick, end: tick }))];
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
    const SHARE_OF_A_FOLD = 0.01;
    const rest = lengthOf(plan.window) - totalLength(spans);
    // It must stay narrow when one day fills the screen.
    const widest = HOUR / (clock.secondsPerTick ?? 1);
    this.width = clamp(rest * Math.min(SHARE_OF_A_FOLD, 0.2 / spans.length), 1, widest);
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

