// The controls that the chart, the load and the work lists have in common.

const pressButton = (button, pressed) => button.setAttribute("aria-pressed", pressed);
const buttonGroup = (label, buttons) => element("div", { className: "group", role: "group", ariaLabel: label }, buttons);

/**
 * Fills `box` with a button for each of `choices`, which have a `name`, and with previous and next. Returns a function
 * that shows the state: the choice in force, its words, and whether a step of -1 or 1 leads anywhere.
 */
function periodPicker(box, choices, choose, step) {
  const buttons = choices.map((choice) =>
    element("button", { name: choice.name, onclick: () => choose(choice) }, [choice.name]));
  const steps = [["Previous", "‹", -1], ["Next", "›", 1]].map(([name, sign, value]) =>
    element("button", { name, title: name, ariaLabel: name, value, onclick: () => step(value) }, [sign]));
  const words = element("output");
  box.append(buttonGroup("Period", buttons), buttonGroup("Step", steps), words);
  return (chosen, label, canStep) => {
    buttons.forEach((button, index) => pressButton(button, choices[index] === chosen));
    // Not `disabled`, which would drop the keyboard's focus.
    for (const button of steps) button.ariaDisabled = !canStep(Number(button.value));
    if (words.value !== label) words.value = label;
  };
}

const WHOLE_PLAN = { name: "Whole plan" };

/** Each section has a list of the work centres, and all show the same one. */
const centreLists = () => document.querySelectorAll("select.centre");

function fillCentreLists() {
  const options = (serving) => plan.centres.flatMap(({ label, serves }, value) =>
    (serves === serving ? element("option", { value }, [label]) : []));
  for (const list of centreLists()) {
    const people = options(true);
    list.hidden = plan.centres.length === 0;
    list.append(element("option", { value: -1 }, ["All work centres"]), ...options(false));
    if (people.length) list.append(element("optgroup", { label: PEOPLE.label }, people));
    list.onchange = () => showCentre(plan.centres[list.value] ?? null);
  }
}

function showCentre(centre) {
  view.centre = centre;
  for (const list of centreLists()) list.value = plan.centres.indexOf(centre);
  rearrange();
  fillLoad();
  fillWorkLists();
}
