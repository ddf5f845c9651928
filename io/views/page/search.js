// The search box.

function connectSearch() {
  const box = byId("search");
  let found = [], next = 0;
  const textOf = (operation) => operation.searchText ??= [
    operation.job.label, operation.label, operation.family ?? "", quantityWords(operation.job),
    ...infoOf(operation).map(([, text]) => text),
    ...[...operation.resources, ...operation.duties.map(({ resource }) => resource)]
      .flatMap(({ label, info }) => [label, ...info.map(([, text]) => text)]),
  ].join("\n").toLowerCase();
  box.oninput = () => {
    const words = box.value.toLowerCase().split(/\s+/).filter(Boolean);
    found = words.length ? plan.operations.filter((each) => words.every((word) => textOf(each).includes(word))) : [];
    found.sort(byStart);
    next = 0;
    view.matches = words.length ? new Set(found) : null;
    byId("matches").textContent = words.length ? `${counted(found.length, "operation")} found` : "";
    letGo();
    const place = found.length && view.placesOf(found[0])[0];
    if (place) reveal(place);
  };
  box.onkeydown = ({ key }) => {
    if (key === "Enter" && found.length) moveCursor(uncover(found[next++ % found.length]));
  };
  box.onblur = hideDetails;
}
