// Paper. The browser's own command prints the page; a button prints sheets that are made for the purpose.

/** A sheet is one table, so that its name and period head each page that it takes. */
function sheet(name, period, remarks, content) {
  const heading = element("div", { className: "sheet-heading" }, [
    element("h2", {}, [name]), element("strong", {}, [period]), remark([plan.title, ...remarks].join(" · ")),
  ]);
  const colSpan = [...content.rows[0].cells].reduce((sum, cell) => sum + cell.colSpan, 0);
  content.tHead.prepend(element("tr", {}, [element("th", { colSpan }, [heading])]));
  return element("div", { className: "sheet" }, [content]);
}

function printSheets(sheets) {
  byId("sheets").replaceChildren(...sheets);
  window.print();
}

/** The chart in pictures of a page each, all with the axis: a browser would cut one tall picture anywhere. */
function chartPages() {
  const PAGE_SHAPE = 0.56, MOST_PAGES = 20;
  const room = view.width * PAGE_SHAPE - AXIS_HEIGHT - FOOT, pages = [];
  let top = 0;
  while (top < view.contentHeight && pages.length < MOST_PAGES) {
    let next = firstIndex(view.rows, (row) => row.top + row.height > top + room);
    while (view.rows[next]?.lanes.length && view.rows[next - 1]?.heading) next--;
    const cut = view.rows[next]?.top ?? view.contentHeight;
    const bottom = cut > top ? cut : top + room, brush = new Brush(element("canvas"));
    view.scrollTop = top;
    view.height = AXIS_HEIGHT + bottom - top + (bottom < view.contentHeight ? 0 : FOOT);
    brush.resize(view.width, view.height);
    drawChart(brush);
    pages.push(brush.canvas);
    top = bottom;
  }
  return top < view.contentHeight ? [...pages, remark("The remaining rows are left out.")] : pages;
}

function connectPrinting() {
  window.addEventListener("beforeprint", () => {
    if (byId("sheets").hasChildNodes()) return;
    repaint(LIGHT);
    byId("chart-pages").replaceChildren(...chartPages());
  });
  window.addEventListener("afterprint", () => {
    for (const id of ["sheets", "chart-pages"]) byId(id).replaceChildren();
    repaint();
  });
}
