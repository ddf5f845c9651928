# A small machine shop without a calendar. Times are working hours from now.
name: Machine shop
resources: [saw, lathe, cnc-lathe, mill, drill, welder, inspector]
jobs:
  - id: pump-shaft
    due: 10
    weight: 3                                                # the customer's line is standing still
    operations:
      - {id: cut, duration: 0.5, needs: [saw]}
      - {id: turn, duration: {lathe: 5, cnc-lathe: 3}}       # either machine, at its own speed
      - {id: keyway, duration: 1.5, needs: [mill]}
      - {id: inspect, duration: 0.5, needs: [inspector]}
  - id: flanges
    due: 12
    operations:
      - {id: cut, duration: 1.5, needs: [saw]}
      - {id: face, duration: {lathe: 6, cnc-lathe: 4}}
      - {id: bolt-holes, duration: 2, needs: [[drill, mill]]}
      - {id: inspect, duration: 1, needs: [inspector]}
  - id: motor-bracket
    due: 12
    weight: 2
    operations:                                              # two parts, made side by side and then joined
      - {id: cut-plate, duration: 1, needs: [saw]}
      - {id: slots, duration: 3, needs: [mill]}
      - {id: cut-boss, duration: 0.5, needs: [saw], after: []}
      - {id: bore, duration: {lathe: 2, cnc-lathe: 1.5}}
      - {id: weld, duration: 2.5, needs: [welder], after: [slots, bore]}
      - {id: inspect, duration: 0.5, needs: [inspector]}
  - id: valve-block
    release: 3                                               # the casting arrives then
    deadline: 16                                             # the lorry does not wait
    operations:
      - {id: square, duration: 4, needs: [mill]}
      - {id: ports, duration: 3, needs: [drill]}
      - {id: leak-test, duration: 1, needs: [inspector]}
  - id: bushes
    due: 8
    operations:
      - {id: cut, duration: 1, needs: [saw]}
      - {id: turn, duration: {lathe: 4, cnc-lathe: 2.5}}
      - {id: oil-holes, duration: 1, needs: [drill]}
  - id: roller
    release: 2
    due: 14
    operations:
      - {id: cut, duration: 1, needs: [saw]}
      - {id: weld-ends, duration: 2, needs: [welder]}
      - {id: turn, duration: 4.5, needs: [lathe]}
      - {id: inspect, duration: 0.5, needs: [inspector]}
