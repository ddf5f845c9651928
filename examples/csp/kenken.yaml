# A KenKen: rows a to d and columns 1 to 4 hold 1 to 4 once each, and each cage meets its target.
# There is one solution; its rows are 2143, 3412, 4231 and 1324.
variables: {a1: 1..4, a2: 1..4, a3: 1..4, a4: 1..4, b1: 1..4, b2: 1..4, b3: 1..4, b4: 1..4,
            c1: 1..4, c2: 1..4, c3: 1..4, c4: 1..4, d1: 1..4, d2: 1..4, d3: 1..4, d4: 1..4}
constraints:
  - all_different: [a1, a2, a3, a4]
  - all_different: [b1, b2, b3, b4]
  - all_different: [c1, c2, c3, c4]
  - all_different: [d1, d2, d3, d4]
  - all_different: [a1, b1, c1, d1]
  - all_different: [a2, b2, c2, d2]
  - all_different: [a3, b3, c3, d3]
  - all_different: [a4, b4, c4, d4]
  - a1 * a2 * b1 == 6
  - a3 + a4 == 7
  - b2 == 2 * c2 or c2 == 2 * b2  # a quotient of 2
  - b3 + b4 + c4 == 4
  - abs(c1 - d1) == 3
  - d2 == 3
  - c3 * d3 * d4 == 24
