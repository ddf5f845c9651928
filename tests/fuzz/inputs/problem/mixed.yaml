variables: {a: [red, green], b: [red, green], x: 0..9, y: -3..3, z: [1, 5]}
constraints:
  - a != b
  - not (x * y >= abs(z - 4)) or x + 2 == -y and a == red
  - all_different: [x, y, z]
  - table: {scope: [x, y], forbid: [[1, 2], [3, 0]]}
prefer: [{that: b == green, cost: 2}]
minimize: x - y
