# Two weeks in a gearbox works, across Easter and the change to summer time: six batches of gearboxes, each
# assembled from three orders of parts, and six orders of spares. Plain lengths are minutes.
name: Gearbox works
time: {start: 2027-03-22 06:00, zone: Europe/Berlin}
objective: [tardiness, {makespan: 1, setup_time: 2}]   # be on time; then finish early, with few changeovers

calendars:
  two-shifts:
    shifts:
      - {days: mon-fri, from: "06:00", to: "22:00"}
    closed: &easter [2027-03-26, 2027-03-29]
    open:
      - {from: 2027-03-27 06:00, to: 2027-03-27 12:00}   # overtime on Saturday
  early:
    shifts:
      - {days: mon-fri, from: "06:00", to: "14:00"}
    closed: *easter
  late:
    shifts:
      - {days: mon-thu, from: "14:00", to: "22:00"}
      - {days: fri, from: "12:00", to: "18:00"}
    closed: *easter

resources:
  - {id: saw, calendar: two-shifts}
  - {id: lathe-1, calendar: two-shifts, setups: {initial: bar, default: 30}}     # other jaws for bar and disc
  - {id: lathe-2, calendar: two-shifts, setups: {initial: disc, default: 30}}
  - id: mill-1
    calendar: two-shifts
    down: [{from: 2027-03-24 06:00, to: 2027-03-24 12:00}]                       # spindle service
  - {id: mill-2, calendar: two-shifts, failures: {every: 120h, lasts: 8h}}       # the old one
  - {id: hobber, calendar: two-shifts, setups: {default: 45}, failures: {every: 200h, lasts: 6h}}
  - {id: furnace, capacity: 3}                                                   # three baskets, day and night
  - {id: grinder, calendar: two-shifts}
  - id: booth
    calendar: two-shifts
    setups: {initial: grey, default: 15, times: [{from: blue, to: grey, time: 50}]}   # dark to light: wash out
  - {id: test-rig, calendar: two-shifts}
  - {id: machinist-1, calendar: early}
  - {id: machinist-2, calendar: late}
  - {id: fitter-1, calendar: early}
  - {id: fitter-2, calendar: late}

groups:
  lathes: [lathe-1, lathe-2]
  mills: [mill-1, mill-2]
  machinists: [machinist-1, machinist-2]
  fitters: [fitter-1, fitter-2]

routings:   # work is duration + quantity * per_piece
  housing:
    - {id: mill, duration: 40, per_piece: {mill-1: 42, mill-2: 55}}
    - {id: bore, duration: 25, per_piece: 16, needs: [mills]}
    - {id: deburr, per_piece: 6, needs: [fitters]}
  shaft:
    - {id: cut, duration: 10, per_piece: 2.5, needs: [saw]}
    - {id: turn, duration: 15, per_piece: {lathe-1: 13, lathe-2: 16}, family: bar}
    - {id: keyway, duration: 20, per_piece: 4, needs: [mills]}
    - {id: harden, duration: 4h, pausable: false, needs: [furnace]}
    - {id: grind, duration: 15, per_piece: 5, min_lag: 2h, needs: [grinder, machinists]}   # once it has cooled
  fine-gear:
    - &cut-discs {id: cut, duration: 10, per_piece: 1.5, needs: [saw]}
    - &turn-discs {id: turn, duration: 15, per_piece: 7, family: disc, needs: [lathes]}
    - {id: hob, per_piece: 9, family: module-2, needs: [hobber]}
    - &carburise {id: carburise, duration: 9h, pausable: false, needs: [{resource: furnace, units: 2}]}
    - &grind-teeth {id: grind, duration: 20, per_piece: 4, min_lag: 2h, needs: [grinder, machinists]}
  coarse-gear:
    - *cut-discs
    - *turn-discs
    - {id: hob, per_piece: 13, family: module-4, needs: [hobber]}
    - *carburise
    - *grind-teeth
  grey-gearbox:
    - &assemble {id: assemble, duration: 30, per_piece: 22, needs: [fitters]}
    - &run-in {id: run-in, duration: 20, per_piece: 12, pausable: false, needs: [test-rig]}
    - {id: paint, duration: 20, per_piece: 6, family: grey, needs: [booth]}
    - &pack {id: pack, per_piece: 5, min_lag: 4h, needs: [fitters]}                        # once it is dry
  blue-gearbox:
    - *assemble
    - *run-in
    - {id: paint, duration: 20, per_piece: 6, family: blue, needs: [booth]}
    - *pack

jobs:
  # Conveyor drives
  - {id: H-101, routing: housing, quantity: 12}
  - {id: S-101, routing: shaft, quantity: 24}
  - {id: G-101, routing: fine-gear, quantity: 36}
  - {id: GB-101, routing: grey-gearbox, quantity: 12, after: [H-101, S-101, G-101], due: 2027-03-24 12:00, weight: 3}
  # Hoist gearboxes
  - {id: H-102, routing: housing, quantity: 8}
  - {id: S-102, routing: shaft, quantity: 24}
  - {id: G-102, routing: coarse-gear, quantity: 32}
  - {id: GB-102, routing: blue-gearbox, quantity: 8, after: [H-102, S-102, G-102], due: 2027-03-24, weight: 2}
  # Mixer drives; the castings come on Tuesday
  - {id: H-103, routing: housing, quantity: 16, release: 2027-03-23 10:00}
  - {id: S-103, routing: shaft, quantity: 32}
  - {id: G-103, routing: fine-gear, quantity: 48}
  - {id: GB-103, routing: grey-gearbox, quantity: 16, after: [H-103, S-103, G-103], due: 2027-03-27, weight: 2}
  # Winch gearboxes, which must catch a ship
  - {id: H-104, routing: housing, quantity: 10}
  - {id: S-104, routing: shaft, quantity: 30}
  - {id: G-104, routing: coarse-gear, quantity: 40}
  - {id: GB-104, routing: blue-gearbox, quantity: 10, after: [H-104, S-104, G-104], due: 2027-03-30, weight: 4,
     deadline: 2027-04-09}
  # Pump drives
  - {id: H-105, routing: housing, quantity: 20, release: 2027-03-24}
  - {id: S-105, routing: shaft, quantity: 40}
  - {id: G-105, routing: fine-gear, quantity: 40}
  - {id: GB-105, routing: grey-gearbox, quantity: 20, after: [H-105, S-105, G-105], due: 2027-03-31}
  # Crane gearboxes
  - {id: H-106, routing: housing, quantity: 12, release: 2027-03-25}
  - {id: S-106, routing: shaft, quantity: 36, release: 2027-03-24}
  - {id: G-106, routing: coarse-gear, quantity: 48, release: 2027-03-24}
  - {id: GB-106, routing: blue-gearbox, quantity: 12, after: [H-106, S-106, G-106], due: 2027-04-01, weight: 2}
  # Spares
  - {id: SP-201, routing: shaft, quantity: 4, due: 2027-03-23 12:00, weight: 5}
  - {id: SP-202, routing: coarse-gear, quantity: 10, due: 2027-03-24}
  - {id: SP-203, routing: fine-gear, quantity: 30, release: 2027-03-23, due: 2027-03-25}
  - {id: SP-204, routing: housing, quantity: 3, due: 2027-03-23}
  - {id: SP-205, routing: shaft, quantity: 25, release: 2027-03-25, due: 2027-03-30}
  - id: SP-206   # an overhaul, with an acceptance test that the customer comes to watch
    release: 2027-03-23
    due: 2027-03-30
    weight: 2
    operations:
      - {id: strip, duration: 2h30m, needs: [fitters]}
      - {id: regrind, duration: 90, needs: [grinder, machinists]}
      - {id: rebore, duration: {mill-1: 1h, mill-2: 80}, after: [strip]}
      - {id: rebuild, duration: 3h, needs: [fitters], after: [regrind, rebore]}
      - {id: acceptance, duration: 2h, needs: [test-rig, fitters], pin: {start: 2027-03-30 09:00}}
