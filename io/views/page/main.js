fillHeader();
fillLegend();
fillMeasures();
fillChanges();
fillLateJobs();
fillLoad();
fillWorkLists();

connectToolbar();
connectSearch();
connectPointer();
connectScrolling();
connectKeyboard();

view.showWhole();
rearrange();
// The chart also narrows when the page grows a scroll bar, which is no resize of the window.
new ResizeObserver(() => requestAnimationFrame(() => resizeChart())).observe(byId("title"));
window.addEventListener("resize", () => resizeChart());
window.addEventListener("beforeprint", () => resizeChart(true));
window.addEventListener("afterprint", () => resizeChart());
