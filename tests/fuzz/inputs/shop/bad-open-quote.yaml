jobs:
  - {id: A, operations: [{duration: 1}]}
  - id: "B
