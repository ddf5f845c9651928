format: 1
name: Every key
time: {start: 2027-03-22 06:00, zone: Europe/Berlin, unit: min}
now: 2027-03-22 09:00
objective: [late_jobs, {makespan: 0.5, cost: 2}]
due_dates: hard
calendars:
  week:
    shifts: [{days: [mon-wed, sat], from: "22:00", to: "06:00"}, {from: "07:00", to: "15:00"}]
    closed: [2027-03-24, {from: 2027-03-25 10:00, to: 2027-03-25 11:00}]
    open: [{from: 2027-03-28 01:00, to: 2027-03-28 05:00}]
resources:
  - ann
  - {id: bob, calendar: week, cost: 1.5, down: [{from: 2027-05-01}], failures: {every: 90h, lasts: 2h}}
  - {id: kiln, capacity: 3}
  - {id: press, setups: {initial: a, default: 5, times: [{from: a, to: b, time: 9}], underway: {to: b, remaining: 2}}}
groups: {crew: [ann, bob]}
routings:
  tile:
    - {id: form, duration: 5, per_piece: 0.25, family: b, needs: [press, crew]}
    - {id: fire, duration: 2h, pausable: false, min_lag: 5, max_lag: 1h, needs: [{resource: kiln, units: 2}]}
jobs:
  - {id: T, routing: tile, quantity: 12, release: 2027-03-23, due: 2027-04-02, weight: 2.5, after: [U]}
  - id: U
    deadline: 2027-04-09 12:00
    operations:
      - {duration: 10, needs: [crew], actual: {start: 2027-03-22 07:00, end: 2027-03-22 07:10, resources: [bob]}}
      - {duration: {ann: 1h, bob: 2h}, actual: {start: 2027-03-22 08:30, remaining: 20, resources: [ann]}}
      - {duration: 3, after: ["1", {job: U, operation: "2"}], needs: [[ann, bob]], pin: {start: 2027-03-22 12:00, resources: [ann]}}
