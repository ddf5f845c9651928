fillHeader();
fillMeasures();
fillChanges();
fillLateJobs();
fillBusy();
fillCentreLists();

connectLoad();
connectWorkLists();
connectToolbar();
connectSearch();
connectPointer();
connectScrolling();
connectKeyboard();
connectPrinting();

view.showWhole();
view.arrange();
repaint();
showNearFuture(chartBrush);
rearrange();
// The chart also narrows when the page grows a scroll bar, which is no resize of the window.
new ResizeObserver(() => requestAnimationFrame(resizeChart)).observe(byId("gantt-tools"));
window.addEventListener("resize", resizeChart);
prefersDark.onchange = () => repaint();
