# A turning and milling works with an early and a late shift. docs/floor-rules.md explains each rule.
name: Two shifts
time: {start: 2027-04-05 06:00, zone: Europe/Berlin}
objective: [tardiness, {flow_time: 1, setup_time: 5}]
min_run: 15min

calendars:
  early: {shifts: [{days: mon-fri, from: "06:00", to: "14:00"}]}
  late: {shifts: [{days: mon-fri, from: "14:00", to: "22:00"}]}
  days: {shifts: [{days: mon-fri, from: "07:00", to: "16:00"}]}

resources:
  # The late shift takes over whatever is running at two o'clock.
  - {id: saw, needs: [{resource: hands, handover: true}]}
  - {id: lathe-1, needs: [{resource: turners, handover: true}], setups: {needs: [setters]}}
  - {id: lathe-2, needs: [{resource: turners, handover: true}], setups: {needs: [setters]}}
  - {id: mill-3, needs: [{resource: millers, handover: true}], setups: {needs: [setters]}}
  # It has a pallet changer, and runs through the night once it is loaded.
  - {id: mill-5, needs: [{resource: millers, for: 30min}], setups: {needs: [setters]}}
  - {id: grinder, needs: [{resource: [ingrid, piotr], handover: true}], info: {bay: "2"}}
  - {id: oven, capacity: 4, batch: true, setups: {default: 1h}}
  - {id: racks, capacity: 4, down: [{from: 2027-04-07, to: 2027-04-08, units: 2}]}
  - {id: bench, needs: [{resource: hands, handover: true}]}
  - {id: gauge, calendar: days}

  - {id: ada, calendar: early}
  - {id: ingrid, calendar: early}
  - {id: marek, calendar: early}
  - {id: noor, calendar: early}
  - {id: sven, calendar: early}
  - {id: chidi, calendar: late}
  - {id: piotr, calendar: late}
  - {id: lucia, calendar: late, down: [2027-04-09]}
  - {id: omar, calendar: late}
  - {id: tess, calendar: late}

groups:
  lathes: [lathe-1, lathe-2]
  mills: [mill-3, mill-5]
  turners: [ada, ingrid, chidi, piotr]
  millers: [marek, lucia]
  hands: [noor, omar]
  setters: [sven, tess]

materials:
  - {id: bar-40, stock: 45, receipts: [{at: 2027-04-08 10:00, quantity: 60}]}   # metres
  - {id: blank, stock: 180, receipts: [{at: 2027-04-07 08:00, quantity: 200}]}
  - {id: bush, stock: 10}

routings:
  shaft:
    - {id: cut, duration: 10, per_piece: 1.5, transfer: 10, uses: {bar-40: 0.3}, needs: [saw]}
    - {id: turn, setup: 1h, per_piece: 7, family: shaft, needs: [lathes]}
    - {id: harden, duration: 6h, family: c45, needs: [{resource: oven, units: 2}]}
    - {id: grind, setup: 20, per_piece: 4, min_lag: 2h, needs: [grinder]}
  flange:
    - {id: turn, setup: 45, per_piece: 4, transfer: 20, family: flange, uses: {blank: 1}, needs: [lathes]}
    - {id: drill, setup: {mill-3: 30, mill-5: 50}, per_piece: 3, family: flange, needs: [mills]}
    - {id: pack, duration: 30, needs: [bench]}
  housing:
    # It stays clamped while it is measured.
    - {id: rough, setup: 90, per_piece: {mill-3: 25, mill-5: 18}, keeps_until: finish}
    - {id: measure, duration: 30, needs: [gauge]}
    - {id: finish, per_piece: 12, needs: [mills]}
    - {id: fit, per_piece: 10, uses: {bush: 2}, needs: [bench]}
  gear:
    - {id: turn, setup: 45, per_piece: 5, uses: {blank: 1}, needs: [lathes]}
    - {id: cut-teeth, setup: 75, per_piece: 14, family: gear, needs: [mill-5]}
    - {id: harden, duration: 8h, family: 16mncr5, needs: [oven]}
    - {id: grind, setup: 30, per_piece: 6, min_lag: 2h, needs: [grinder]}
  pin:
    - {id: turn, setup: 30, per_piece: 1.5, family: pin, uses: {bar-40: 0.05}, needs: [lathes]}
    - {id: harden, duration: 4h, family: c45, needs: [oven]}
  bracket:
    - {id: mill, setup: 40, per_piece: 2.5, needs: [mills]}
    - {id: blacken, duration: 3h, pausable: false, needs: [{resource: racks, units: 2}]}
    - {id: pack, duration: 40, min_lag: 1d, needs: [bench]}
  bush:
    - {id: turn, setup: 30, per_piece: 2, uses: {bar-40: 0.04}, makes: {bush: 1}, needs: [lathes]}

jobs:
  - {id: WO-301, routing: shaft, quantity: 40, due: 2027-04-06, weight: 3, info: {customer: Borg Rail}}
  - {id: WO-302, routing: flange, quantity: 60, due: 2027-04-06, info: {customer: Kestrel Pumps}}
  - {id: WO-303, routing: housing, quantity: 12, due: 2027-04-07, info: {customer: Kestrel Pumps}}
  - {id: WO-304, routing: pin, quantity: 150, due: 2027-04-06, info: {customer: Halden Lifts}}
  - {id: WO-305, routing: shaft, quantity: 25, due: 2027-04-07, info: {customer: Norvik Marine}}
  - {id: WO-306, routing: bracket, quantity: 80, due: 2027-04-07, info: {customer: Halden Lifts}}
  - {id: WO-307, routing: flange, quantity: 35, due: 2027-04-08, info: {customer: Norvik Marine}}
  - {id: WO-308, routing: gear, quantity: 30, due: 2027-04-09, weight: 3, info: {customer: Borg Rail}}
  - {id: WO-309, routing: housing, quantity: 8, release: 2027-04-06, due: 2027-04-09, info: {customer: Aldous Presses}}
  - {id: WO-310, routing: pin, quantity: 200, release: 2027-04-06, due: 2027-04-09, info: {customer: Borg Rail}}
  - {id: WO-311, routing: shaft, quantity: 60, release: 2027-04-06, due: 2027-04-12, info: {customer: Aldous Presses}}
  - {id: WO-312, routing: gear, quantity: 20, release: 2027-04-06, due: 2027-04-12, info: {customer: Halden Lifts}}
  - {id: WO-313, routing: bracket, quantity: 120, release: 2027-04-06, due: 2027-04-09, info: {customer: Borg Rail}}
  - {id: WO-314, routing: flange, quantity: 90, release: 2027-04-07, due: 2027-04-12, info: {customer: Kestrel Pumps}}
  - {id: WO-315, routing: housing, quantity: 15, release: 2027-04-07, due: 2027-04-13, info: {customer: Kestrel Pumps}}
  - {id: WO-316, routing: shaft, quantity: 30, release: 2027-04-07, due: 2027-04-13, info: {customer: Borg Rail}}
  - {id: WO-317, routing: pin, quantity: 100, release: 2027-04-07, due: 2027-04-12, info: {customer: Norvik Marine}}
  - {id: WO-318, routing: gear, quantity: 45, release: 2027-04-08, due: 2027-04-15, info: {customer: Aldous Presses}}
  - {id: WO-319, routing: bracket, quantity: 50, release: 2027-04-08, due: 2027-04-13, info: {customer: Norvik Marine}}
  - {id: WO-320, routing: flange, quantity: 40, release: 2027-04-08, due: 2027-04-14, info: {customer: Halden Lifts}}
  - {id: WO-321, routing: shaft, quantity: 45, release: 2027-04-09, due: 2027-04-16, info: {customer: Norvik Marine}}
  - {id: WO-322, routing: housing, quantity: 10, release: 2027-04-09, due: 2027-04-16, info: {customer: Aldous Presses}}
  # For stock: the housings need them.
  - {id: ST-41, routing: bush, quantity: 30}
  - {id: ST-42, routing: bush, quantity: 30}
  - {id: ST-43, routing: bush, quantity: 30}
