x-step: &step {duration: 2.5, needs: [M]}
objective: {flow_time: 1, tardiness: 3}
jobs:
  - id: "010"
    due: 4
    weight: 2
    operations:
      - <<: *step
        id: no
      - {id: b, duration: 1, after: [no]}
      - *step
  - {id: null, after: ["010"], quantity: 3, operations: [{per_piece: {M: 1, N: 2}, duration: {N: 1, M: 0}}]}
