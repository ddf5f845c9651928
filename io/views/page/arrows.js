// Arrows along a job's route, and from where work was to where it is.

/** More of them at once would hide the plan. */
const MOST_ARROWS = 12;

const middleOf = ({ lane }) => view.y(lane.top) + lane.height / 2;
/** Far enough off screen that a curve to it looks the same, yet cheap to dash. */
const nearX = (tick) => clamp(view.x(tick), -view.width, 2 * view.width);

function drawRoute(brush, job) {
  for (const operation of job.operations) {
    const [to] = view.placesOf(operation);
    for (const other of predecessors(operation)) {
      const [from] = view.placesOf(other);
      if (!from || !to || (from.lane === to.lane && view.x(operation.start) - view.x(other.end) < 8)) continue;
      brush.arrow(nearX(other.end), middleOf(from), nearX(operation.start), middleOf(to));
    }
  }
}

/** An arrow from where an operation was to where it is, on the resource that it left if there is one. */
function drawMove(brush, { operation, before }) {
  const places = view.placesOf(operation);
  const to = places.find(({ lane }) => !before.resources.includes(lane.row.subject)) ?? places[0];
  const left = before.resources.find((resource) => !operation.resources.includes(resource));
  if (!to) return;
  const row = view.byJob || !left ? to.lane.row : view.rowOf.get(left);
  if (!row) return;
  brush.dashed(() => brush.arrow(nearX(before.start), stripY(row) + 3, nearX(operation.start), middleOf(to)));
}

function drawMoves(brush) {
  const inRange = ({ start, end }) => end >= view.from && start <= view.to;
  const shown = plan.changes.filter(({ operation, before, major }) =>
    before && (major || view.followed) && !view.isDimmed(operation) && (inRange(operation) || inRange(before)));
  const singled = [view.hovered, view.cursor?.operation].map((each) => each?.change).filter((each) => each?.before);
  for (const change of new Set([...shown.length <= MOST_ARROWS ? shown : [], ...singled])) drawMove(brush, change);
}
