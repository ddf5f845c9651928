// The chart's colours. Bars keep theirs in both themes, and so does the text on them.

const ON_BAR = "#1c2530";
const LIGHT = {
  ink: "#1c2530", quiet: "#566270", rule: "#d9dee4", paper: "#ffffff", grid: "#1c253014", heading: "#dde7f3",
  closed: "#eceff2", crowd: "#93b1cf", late: "#b3261e", lateText: "#b3261e", down: "#fbe9e7", downLines: "#c9827c",
  fold: "#a5aeb9",
};
const DARK = {
  ink: "#e6ebf0", quiet: "#a3aebb", rule: "#3a434e", paper: "#1b2027", grid: "#e6ebf014", heading: "#2b3643",
  closed: "#101317", crowd: "#6688ab", late: "#e5392e", lateText: "#ff8a80", down: "#3d2322", downLines: "#a8605a",
  fold: "#66727f",
};

const prefersDark = window.matchMedia("(prefers-color-scheme: dark)");
let theme = LIGHT;

function repaint(colours = prefersDark.matches ? DARK : LIGHT) {
  theme = colours;
  fillLegend();
  resizeChart();
}
