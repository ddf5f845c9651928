# A made-up maker of gates. `jobshop init monday.xlsx` wrote this file, and its marked lines were then edited.
name: Gate works
time: {start: 2027-03-08 07:00, zone: Europe/London}

calendars:
  usual:
    shifts:
      - {days: mon-thu, from: "07:00", to: "16:30"}
      - {days: fri, from: "07:00", to: "13:00"}

resources:
  - {id: saw, calendar: usual}
  - {id: lathe-1, calendar: usual}
  - {id: lathe-2, calendar: usual}
  - {id: mill-1, calendar: usual}
  - {id: mill-2, calendar: usual}
  - {id: bay-1, calendar: usual}
  - {id: bay-2, calendar: usual}
  - {id: booth, calendar: usual}
  - {id: plater, calendar: usual, capacity: 20}   # a supplier
  - {id: bench, calendar: usual}
  - {id: packing, calendar: usual}

groups:
  SAW: [saw]
  TURN: [lathe-1, lathe-2]
  MILL: [mill-1, mill-2]
  WELD: [bay-1, bay-2]
  PAINT: [booth]
  ZINC: [plater]
  FIT: [bench]
  PACK: [packing]

import:
  - table: jobs
    from: monday.xlsx
    sheet: Orders
    columns:
      job: Order No
      quantity: Qty
      due: Due Date
      weight: {column: Priority, values: {1: 1, 2: 2, 3: 5}, otherwise: 1}   # 3 is a rush order
      feeds: Parent Order
  - table: operations
    from: monday.xlsx
    sheet: Routings
    columns:
      job: Order No
      operation: Op
      resource: Work Centre
      per_piece: {column: Run (min/pc), unit: min}
      setup: {column: Setup (h), unit: h}
      status: {column: Status, values: {Open: open, Started: running, Complete: done}, otherwise: usual}
      pieces_done: Qty Done
    skip: {Status: Cancelled}
    set:
      - {where: {Work Centre: ZINC}, duration: 19h}   # two working days
