now: 12
events:
  - {breakdown: M, from: 10, to: 20, interrupted: restart}
  - {done: {job: A, operation: "1"}, start: 0, end: 4, resources: [L]}
  - {running: {job: A, operation: b}, start: 5, remaining: 2, resources: [M]}
  - {running: {job: B, operation: b}, pieces_done: 3}
  - {not_started: {job: C, operation: c}}
  - {add_job: {id: R, due: 30, operations: [{duration: 1, needs: [M]}]}}
  - {change_job: D, release: 13, due: 40, deadline: 50, weight: 2, quantity: 7}
  - {cancel_job: E}
  - {breakdown: P, to: 20, units: 2}
  - {move: {job: C, operation: c}, start: 14, resources: [M]}
  - {unpin: {job: D, operation: c}}
  - {add_operation: {job: C, id: x, duration: 2, needs: [L]}, before: c}
  - {change_operation: {job: D, operation: c}, duration: 3, setup: 1, needs: []}
  - {overtime: M, from: 30, to: 40}
  - {back: M, at: 15}
  - {receipt: bar, at: 13, quantity: 5}
