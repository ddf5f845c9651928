# Uses every key of a shop file. The database and the folder beside it hold the same shop in format 1.
name: Every key, "quoted"
time: {start: 2027-03-22 06:00, zone: Europe/Berlin, unit: min}
now: 2027-03-22 07:00
objective: [tardiness, {makespan: 1, setup_time: 0.5}]
due_dates: hard
calendars:
  day:
    shifts:
      - {days: [mon-thu, sat], from: "06:00", to: "14:00"}
      - {from: "22:00", to: "02:00"}
    closed: [2027-03-26, {from: 2027-04-01 10:00, to: 2027-04-01 12:00}]
    open: [{from: 2027-03-28 08:00, to: 2027-03-28 12:00}]
  always: {}
resources:
  - saw
  - {id: mill-1, cost: 1.125, down: [2027-03-24, {from: 2027-05-01 08:00}], failures: {every: 120h, lasts: 1.5h}}
  - {id: mill-2, cost: 3, calendar: always}
  - {id: racks, capacity: 6}
  - {id: "=pat", calendar: day}
  - {id: Jürgen|Zoë + \, calendar: day}
  - id: booth
    setups:
      initial: white
      default: 10
      times: [{from: red, to: white, time: 45}]
      underway: {to: red, remaining: 5}
groups:
  fitters: ["=pat", Jürgen|Zoë + \]
routings:
  housing:
    - {id: cut, duration: 10, per_piece: 0.125, needs: [saw]}
    - {id: mill, duration: {mill-1: 2h, mill-2: 1h30m}, per_piece: {mill-1: 1, mill-2: 1.5}, needs: [fitters]}
jobs:
  - {id: "010", routing: housing, quantity: 40, release: 2027-03-22, due: 2027-03-25, weight: 2.5}
  - id: A;1,2
    after: ["010"]
    deadline: 2027-03-31 12:00
    operations:
      - {id: "20", duration: 30, family: red, needs: [booth]}
      - {id: "10", duration: 4h, pausable: false, min_lag: 15, max_lag: 1h,
         needs: [{resource: racks, units: 2}, [mill-1, mill-2]]}
      - {id: "30", duration: 5, after: ["20", {job: "010", operation: mill}], needs: [fitters]}
      - {id: "40", duration: 20, after: [], needs: [fitters], pin: {start: 2027-03-30 09:00, resources: ["=pat"]}}
  - id: "-B"
    operations:
      - {id: cut, duration: 20, needs: [saw], actual: {start: 2027-03-22 06:00, end: 2027-03-22 06:25, resources: [saw]}}
      - {id: mill, per_piece: {mill-2: 50}, actual: {start: 2027-03-22 06:30, remaining: 20, resources: [mill-2]}}
      - {id: cool, duration: 1h}
