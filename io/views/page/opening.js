// The zoom at which the page opens: as much of the near future as leaves most bars room for their job's name.

function showNearFuture(brush) {
  const LABELLED_SHARE = 0.7, BARS_IN_EACH_ROW = 12, MOST_ROWS = 200, PAST_SHARE = 0.02;
  brush.font(11);
  const coming = ({ operations }) =>
    operations.filter(({ role, work, end }) => !role && work > 0 && end > plan.present).slice(0, BARS_IN_EACH_ROW);
  const bars = resourcesOf(null).slice(0, MOST_ROWS).flatMap(coming);
  // A bar may lose a pixel to rounding.
  const scaleFor = (bar) => (brush.measure(bar.job.shortLabel) + LABEL_MARGIN + 1) /
    activeSpans(bar).reduce((longest, span) => Math.max(longest, lengthOf(span)), 1);
  const scales = bars.map(scaleFor).sort((a, b) => a - b);
  view.showWhole();
  if (bars.length === 0) return;
  const length = (view.width - view.left) / scales[Math.ceil(LABELLED_SHARE * scales.length) - 1];
  const firstWork = bars.reduce((first, { start }) => Math.min(first, start), Infinity);
  const now = view.folds.positionOf(plan.present), first = view.folds.positionOf(firstWork);
  view.show((first - now > length / 2 ? first : now) - PAST_SHARE * length, length);
}
