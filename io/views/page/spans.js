// Stretches of time, each {start, end}.

const clamp = (value, low, high) => Math.max(low, Math.min(value, high));
const lengthOf = ({ start, end }) => end - start;
const totalLength = (spans) => spans.reduce((sum, span) => sum + lengthOf(span), 0);
const byStart = (a, b) => a.start - b.start || a.end - b.end;
const distance = ({ start, end }, tick) => Math.max(0, start - tick, tick - end);
const overlapOf = (a, b) => Math.max(0, Math.min(a.end, b.end) - Math.max(a.start, b.start));

/** Whether some of a span lies in a period. One of no length lies where it starts. */
const liesIn = ({ start, end }, period) => start < period.end && (end > period.start || start === period.start);

/** The first index at which `reached` holds, in a list where it holds from some index on. */
function firstIndex(list, reached) {
  let low = 0, high = list.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (reached(list[middle])) high = middle;
    else low = middle + 1;
  }
  return low;
}

function spansOf(edges) {
  return Array.from({ length: edges.length / 2 }, (_, i) => ({ start: edges[2 * i], end: edges[2 * i + 1] }));
}

function nearestSpan(spans, tick) {
  const index = firstIndex(spans, ({ end }) => end > tick);
  const before = spans[index - 1], after = spans[index];
  return !after || (before && distance(before, tick) < distance(after, tick)) ? before : after;
}

/** The same time, as spans in order that lie more than `gap` apart. */
function mergedSpans(spans, gap = 0) {
  const merged = [];
  for (const { start, end } of [...spans].sort(byStart)) {
    const last = merged.at(-1);
    if (last && start <= last.end + gap) last.end = Math.max(last.end, end);
    else merged.push({ start, end });
  }
  return merged;
}

/** The parts of an operation's slot in which it works. */
function workingSpans({ start, end, pauses }) {
  const edges = [start, ...pauses.flatMap((pause) => [pause.start, pause.end]), end];
  return spansOf(edges).filter((span) => span.start < span.end);
}

/** The same for a setup, which pauses while its resource is closed. */
function setupSpans({ resource: { closed }, start, end }) {
  const first = firstIndex(closed, (span) => span.end > start);
  return workingSpans({ start, end, pauses: closed.slice(first, firstIndex(closed, (span) => span.start >= end)) });
}

/** The parts of any bar in which its resource has something to do. */
function activeSpans(bar) {
  if (bar.role === "setup") return setupSpans(bar);
  return bar.pauses.length && bar.role !== "keep" ? workingSpans(bar) : [bar];
}
