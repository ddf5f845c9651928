# Four queens, one in each column; a value is a row. The first stands in the corner.
# Arc consistency refutes that without any search; forward checking does not.
variables: {a: 1, b: 1..4, c: 1..4, d: 1..4}
constraints:
  - a != b and abs(a - b) != 1
  - a != c and abs(a - c) != 2
  - a != d and abs(a - d) != 3
  - b != c and abs(b - c) != 1
  - b != d and abs(b - d) != 2
  - c != d and abs(c - d) != 1
