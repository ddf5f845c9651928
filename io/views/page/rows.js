// The chart's rows from top to bottom. Each is {subject, top, height, lanes}, and its subject is a resource or a job.
// A heading has no lanes; its subject is a work centre, or the line above the people.

const LANE_HEIGHT = 28, COMPACT_LANE_HEIGHT = 20, MOST_ROOMY_LANES = 30, HEADING_HEIGHT = 18;
/** A large pool's lanes get thinner, so that it leaves room for the other resources. */
const TALLEST_POOL = 170, THINNEST_LANE = 3;
/** After a repair, each row has a strip below it that shows where work was before. */
const STRIP_HEIGHT = 9;
const PEOPLE = { label: "People and tools at the machines" };

/** All resources or those of one work centre, in the order of the chart. */
function resourcesOf(centre) {
  return centre?.members ?? (plan.centres.length ? plan.centres.flatMap(({ own }) => own) : plan.resources);
}

function subjectsOf({ byJob, lateOnly, centre, collapsed }) {
  if (byJob) {
    const there = centre && new Set(centre.members.flatMap(({ operations }) => operations.map(({ job }) => job)));
    return (lateOnly ? plan.lateJobs : plan.jobs).filter((job) => !there || there.has(job));
  }
  if (centre || plan.centres.length === 0) return resourcesOf(centre);
  const centres = plan.centres.filter(({ own }) => own.length), firstOfPeople = centres.find(({ serves }) => serves);
  return centres.flatMap((each) =>
    [...each === firstOfPeople ? [PEOPLE] : [], each, ...collapsed.has(each) ? [] : each.own]);
}

function layOutRows(choices) {
  const subjects = subjectsOf(choices);
  const laneCount = subjects.reduce((sum, { lanes = [] }) => sum + lanes.length, 0);
  const laneHeight = laneCount > MOST_ROOMY_LANES ? COMPACT_LANE_HEIGHT : LANE_HEIGHT;
  const tallest = choices.byJob || choices.centre ? Infinity : TALLEST_POOL;
  let top = 0;
  const rows = subjects.map((subject) => {
    const row = { subject, top, height: HEADING_HEIGHT, lanes: [], heading: !subject.lanes };
    if (!row.heading) {
      const height = clamp(Math.floor(tallest / subject.lanes.length), THINNEST_LANE, laneHeight);
      row.lanes = subject.lanes.map((operations, i) => ({ row, top: top + i * height, height, operations }));
      row.height = Math.max(laneHeight, row.lanes.length * height) + (choices.showMoves ? STRIP_HEIGHT : 0);
    }
    top += row.height;
    return row;
  });
  return { rows, laneHeight, contentHeight: top };
}
