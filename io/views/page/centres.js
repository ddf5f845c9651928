// Work centres: the shop's groups, and one each for the machines and for the people that are in none.

/**
 * Each is {label, members, own, serves}. Those of people and tools, which serve, come last. A resource in several
 * groups is the `own` of the smallest, so that it has one row. A shop without groups has no centres.
 */
function workCentres(groups, resources) {
  if (groups.length === 0) return [];
  const centres = [...groups];
  for (const centre of [...centres].sort((a, b) => a.members.length - b.members.length)) {
    for (const member of centre.members) member.centre ??= centre;
  }
  for (const [label, serving] of [["Other resources", false], ["Other people and tools", true]]) {
    const rest = { label, members: resources.filter(({ centre, serves = false }) => !centre && serves === serving) };
    for (const member of rest.members) member.centre = rest;
    if (rest.members.length) centres.push(rest);
  }
  for (const centre of centres) {
    centre.own = centre.members.filter((member) => member.centre === centre);
    centre.serves = 2 * centre.members.filter(({ serves }) => serves).length > centre.members.length;
  }
  return centres.sort((a, b) => a.serves - b.serves);
}
