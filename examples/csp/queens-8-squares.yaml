# Eight queens with a variable for each square: 1 is a queen. The same 92 solutions as queens-8.yaml,
# among 2^64 assignments instead of 8^8.
variables: {
  a1: 0..1, b1: 0..1, c1: 0..1, d1: 0..1, e1: 0..1, f1: 0..1, g1: 0..1, h1: 0..1,
  a2: 0..1, b2: 0..1, c2: 0..1, d2: 0..1, e2: 0..1, f2: 0..1, g2: 0..1, h2: 0..1,
  a3: 0..1, b3: 0..1, c3: 0..1, d3: 0..1, e3: 0..1, f3: 0..1, g3: 0..1, h3: 0..1,
  a4: 0..1, b4: 0..1, c4: 0..1, d4: 0..1, e4: 0..1, f4: 0..1, g4: 0..1, h4: 0..1,
  a5: 0..1, b5: 0..1, c5: 0..1, d5: 0..1, e5: 0..1, f5: 0..1, g5: 0..1, h5: 0..1,
  a6: 0..1, b6: 0..1, c6: 0..1, d6: 0..1, e6: 0..1, f6: 0..1, g6: 0..1, h6: 0..1,
  a7: 0..1, b7: 0..1, c7: 0..1, d7: 0..1, e7: 0..1, f7: 0..1, g7: 0..1, h7: 0..1,
  a8: 0..1, b8: 0..1, c8: 0..1, d8: 0..1, e8: 0..1, f8: 0..1, g8: 0..1, h8: 0..1}
constraints:
  # One queen in each row and each column.
  - a1 + b1 + c1 + d1 + e1 + f1 + g1 + h1 == 1
  - a2 + b2 + c2 + d2 + e2 + f2 + g2 + h2 == 1
  - a3 + b3 + c3 + d3 + e3 + f3 + g3 + h3 == 1
  - a4 + b4 + c4 + d4 + e4 + f4 + g4 + h4 == 1
  - a5 + b5 + c5 + d5 + e5 + f5 + g5 + h5 == 1
  - a6 + b6 + c6 + d6 + e6 + f6 + g6 + h6 == 1
  - a7 + b7 + c7 + d7 + e7 + f7 + g7 + h7 == 1
  - a8 + b8 + c8 + d8 + e8 + f8 + g8 + h8 == 1
  - a1 + a2 + a3 + a4 + a5 + a6 + a7 + a8 == 1
  - b1 + b2 + b3 + b4 + b5 + b6 + b7 + b8 == 1
  - c1 + c2 + c3 + c4 + c5 + c6 + c7 + c8 == 1
  - d1 + d2 + d3 + d4 + d5 + d6 + d7 + d8 == 1
  - e1 + e2 + e3 + e4 + e5 + e6 + e7 + e8 == 1
  - f1 + f2 + f3 + f4 + f5 + f6 + f7 + f8 == 1
  - g1 + g2 + g3 + g4 + g5 + g6 + g7 + g8 == 1
  - h1 + h2 + h3 + h4 + h5 + h6 + h7 + h8 == 1
  # At most one on each diagonal.
  - a7 + b8 <= 1
  - a6 + b7 + c8 <= 1
  - a5 + b6 + c7 + d8 <= 1
  - a4 + b5 + c6 + d7 + e8 <= 1
  - a3 + b4 + c5 + d6 + e7 + f8 <= 1
  - a2 + b3 + c4 + d5 + e6 + f7 + g8 <= 1
  - a1 + b2 + c3 + d4 + e5 + f6 + g7 + h8 <= 1
  - b1 + c2 + d3 + e4 + f5 + g6 + h7 <= 1
  - c1 + d2 + e3 + f4 + g5 + h6 <= 1
  - d1 + e2 + f3 + g4 + h5 <= 1
  - e1 + f2 + g3 + h4 <= 1
  - f1 + g2 + h3 <= 1
  - g1 + h2 <= 1
  - a2 + b1 <= 1
  - a3 + b2 + c1 <= 1
  - a4 + b3 + c2 + d1 <= 1
  - a5 + b4 + c3 + d2 + e1 <= 1
  - a6 + b5 + c4 + d3 + e2 + f1 <= 1
  - a7 + b6 + c5 + d4 + e3 + f2 + g1 <= 1
  - a8 + b7 + c6 + d5 + e4 + f3 + g2 + h1 <= 1
  - b8 + c7 + d6 + e5 + f4 + g3 + h2 <= 1
  - c8 + d7 + e6 + f5 + g4 + h3 <= 1
  - d8 + e7 + f6 + g5 + h4 <= 1
  - e8 + f7 + g6 + h5 <= 1
  - f8 + g7 + h6 <= 1
  - g8 + h7 <= 1
