// The legend, with only the marks that this plan has. Each entry is [words, whether it applies, how it is drawn].

const LEGEND = [
  ["work", () => true, (brush) => brush.work(plan.colours[0], 0, 1, 24, 14)],
  ["done", () => plan.operations.some((each) => each.progress === "done"),
   (brush) => brush.done(plan.colours[0], 0, 1, 24, 14)],
  ["running", () => plan.operations.some((each) => each.progress === "running"), (brush) => {
    brush.work(plan.colours[0], 0, 1, 24, 14);
    brush.running(0, 1, 24);
  }],
  ["times assumed", () => plan.operations.some((each) => each.assumed), (brush) => brush.assumed(0, 2, 24, 12)],
  ["takes no time", () => plan.operations.some((each) => each.start === each.end && !each.assumed),
   (brush) => brush.milestone(plan.colours[0], 12, 8)],
  ["pause", () => plan.operations.some((each) => each.pauses.length), (brush) => {
    brush.pause(0, 1, 24, 14);
    for (const x of [0, 19]) brush.work(plan.colours[0], x, 1, 5, 14);
  }],
  ["setup", () => plan.resources.some((each) => each.setups.length), (brush) => brush.setup(0, -1, 24, 18)],
  ["kept", () => plan.operations.some(({ duties }) => duties.some(({ role }) => role === "keep")),
   (brush) => brush.kept(plan.colours[0], 0, -1, 24, 18)],
  ["closed", () => plan.resources.some((each) => each.closed.length), (brush) => brush.closed(0, 0, 24, 16)],
  ["folded idle time", () => FOLDED.list.length, (brush) => brush.fold(10, 0, 10, 16)],
  ["down", () => plan.resources.some((each) => each.down.length || each.outages.length),
   (brush) => brush.down(0, 0, 24, 16)],
  ["of a late job", () => plan.lateJobs.length, (brush) => {
    brush.work(plan.colours[0], 0, 1, 24, 14);
    brush.late(0, 1, 24, 14);
  }],
  ["due", () => plan.jobs.some((job) => job.due !== null && !job.late), (brush) => brush.due(false, 17, 4)],
  ["due, and missed", () => plan.lateJobs.length, (brush) => brush.due(true, 17, 4)],
  ["now", () => plan.now !== null, (brush) => brush.now(20, 0, 16)],
  ["where it was", () => plan.changes.some((change) => change.before),
   (brush) => brush.vacated(plan.colours[0], 0, 5, 24)],
  ["new, held up, or in a new place or day", () => plan.changes.some((change) => change.major), (brush) => {
    brush.work(plan.colours[0], 0, 1, 24, 14);
    brush.changed(0, 1, 24, 14);
  }],
];


function fillLegend() {
  byId("legend").replaceChildren();
  for (const [words, applies, draw] of LEGEND) {
    if (!applies()) continue;
    const brush = new Brush(element("canvas"));
    brush.resize(24, 16);
    draw(brush);
    byId("legend").append(element("li", {}, [brush.canvas, words]));
  }
  const shortened = plan.jobs.find(({ label, shortLabel }) => shortLabel !== label);
  if (shortened) byId("legend").append(element("li", {}, [`${shortened.shortLabel} is ${shortened.label}`]));
  if (plan.closedKnownUntil < plan.window.end) {
    byId("legend").append(element("li", {}, [`Closed time is drawn up to ${clock.fullPoint(plan.closedKnownUntil)}.`]));
  }
}
