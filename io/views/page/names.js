// Short names for narrow bars. Order numbers mostly differ only at their end.

/** What nearly all names start with and can do without: `WO24` of `WO24206`, or `order-` of `order-7`. */
function sharedPrefix(names) {
  const SHARE = 0.9, FEWEST_DIGITS = 3;
  const sorted = [...names].sort(), apart = Math.max(1, Math.ceil(SHARE * names.length) - 1);
  let best = "";
  for (let i = 0; i + apart < sorted.length; i++) {
    const first = sorted[i], last = sorted[i + apart];
    let length = 0;
    while (length < first.length - 1 && first[length] === last[length]) length++;
    const cutsWell = (at) => /[-_/. ]/.test(first[at - 1]) ||
      (/\d/.test(first[at]) && (/\D/.test(first[at - 1]) || first.length - at >= FEWEST_DIGITS));
    while (length > best.length && !cutsWell(length)) length--;
    if (length > best.length) best = first.slice(0, length);
  }
  return best.length > 1 ? best : "";
}

/** Gives each job a `shortLabel` that is no other job's name. */
function shortenNames(jobs) {
  const names = new Set(jobs.map(({ label }) => label)), prefix = sharedPrefix([...names]);
  for (const job of jobs) {
    const rest = job.label.startsWith(prefix) ? job.label.slice(prefix.length) : "";
    job.shortLabel = rest && !names.has(rest) ? rest : job.label;
  }
}
