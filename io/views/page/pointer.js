// What the pointer and the wheel do in the chart.

function connectPointer() {
  const DRAG_THRESHOLD = 4;
  const canvas = byId("canvas");
  let drag = null;
  const centreAt = ({ offsetY }) => (view.rowAt(offsetY)?.subject.own ? view.rowAt(offsetY).subject : null);
  const hover = (operation, { offsetX, offsetY }) => {
    if (operation) showDetails(operation, offsetX, offsetY);
    else hideDetails();
    canvas.style.cursor = operation || centreAt({ offsetY }) ? "pointer" : "";
    if (operation !== view.hovered) redraw();
    view.hovered = operation;
  };
  const operationAt = ({ offsetX, offsetY }) => view.placeAt(offsetX, offsetY)?.operation ?? null;

  canvas.onpointerdown = (event) => {
    if (event.button !== 0) return;
    drag = { x: event.clientX, y: event.clientY, start: view.start, top: chart.scrollTop, moved: false };
    canvas.setPointerCapture(event.pointerId);
  };
  canvas.onpointermove = (event) => {
    if (!drag) return hover(operationAt(event), event);
    drag.moved ||= Math.hypot(event.clientX - drag.x, event.clientY - drag.y) > DRAG_THRESHOLD;
    if (!drag.moved) return;
    hover(null, event);
    view.show(drag.start + (drag.x - event.clientX) / view.scale, view.length);
    chart.scrollTop = drag.top + drag.y - event.clientY;
    redraw();
  };
  canvas.onpointerup = (event) => {
    const centre = centreAt(event);
    if (drag?.moved === false && centre) {
      toggleCentre(centre);
    } else if (drag?.moved === false) {
      const labelled = view.byJob && event.offsetX < view.left ? view.rowAt(event.offsetY)?.subject : null;
      const job = operationAt(event)?.job ?? labelled ?? null;
      view.cursor = null;
      follow(job === view.followed ? null : job);
    }
    drag = null;
  };
  canvas.onpointercancel = () => { drag = null; };
  canvas.onpointerleave = (event) => hover(null, event);
  canvas.ondblclick = (event) => {
    if (centreAt(event)) return;
    view.zoom(ZOOM_STEP ** 2, event.offsetX);
    redraw();
  };
}

function connectScrolling() {
  const PIXELS_PER_ZOOM_STEP = 100;
  byId("canvas").addEventListener("wheel", (event) => {
    const { deltaX, deltaY } = event;
    if (event.ctrlKey || event.metaKey) view.zoom(ZOOM_STEP ** (-deltaY / PIXELS_PER_ZOOM_STEP), event.offsetX);
    else if (event.shiftKey || Math.abs(deltaX) > Math.abs(deltaY)) view.pan(deltaX || deltaY);
    else return;
    event.preventDefault();
    hideDetails();
    redraw();
  }, { passive: false });
  chart.onscroll = () => {
    if (view.scrollTop !== chart.scrollTop) hideDetails();
    view.scrollTop = chart.scrollTop;
    redraw();
  };
  scrollbar.onscroll = () => {
    // The bar also reports the moves that the chart gave it.
    if (Math.abs(scrollbar.scrollLeft - scrollPosition() * scrollRange()) <= 1 || drawing) return;
    const spare = lengthOf(view.whole) - view.length;
    view.show(view.whole.start + spare * scrollbar.scrollLeft / scrollRange(), view.length);
    redraw();
  };
}
