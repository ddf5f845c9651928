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
