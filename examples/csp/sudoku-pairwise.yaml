# The sudoku of sudoku.yaml with a constraint x != y for each pair in a row, column or box.
# Arc consistency now prunes only a value that a neighbour already has, and gets less far.
variables: {
  a1: 1..9, a2: 3,    a3: 1..9, a4: 2,    a5: 5,    a6: 1..9, a7: 1..9, a8: 4,    a9: 1..9,
  b1: 4,    b2: 5,    b3: 8,    b4: 1..9, b5: 1..9, b6: 1..9, b7: 1..9, b8: 1..9, b9: 1..9,
  c1: 1..9, c2: 1..9, c3: 1..9, c4: 1..9, c5: 4,    c6: 9,    c7: 1..9, c8: 1..9, c9: 5,
  d1: 1..9, d2: 1..9, d3: 3,    d4: 1..9, d5: 1..9, d6: 6,    d7: 1..9, d8: 1..9, d9: 1..9,
  e1: 1..9, e2: 1..9, e3: 1..9, e4: 7,    e5: 1..9, e6: 1..9, e7: 1,    e8: 1..9, e9: 1..9,
  f1: 1..9, f2: 1..9, f3: 1..9, f4: 5,    f5: 9,    f6: 1..9, f7: 1..9, f8: 1..9, f9: 1..9,
  g1: 1..9, g2: 1..9, g3: 1..9, g4: 1,    g5: 2,    g6: 1..9, g7: 8,    g8: 1..9, g9: 9,
  h1: 1..9, h2: 2,    h3: 1..9, h4: 1..9, h5: 1..9, h6: 4,    h7: 6,    h8: 3,    h9: 1..9,
  i1: 1..9, i2: 1,    i3: 1..9, i4: 1..9, i5: 1..9, i6: 3,    i7: 5,    i8: 1..9, i9: 1..9}
constraints:
  # Rows
  - pairwise_different: [a1, a2, a3, a4, a5, a6, a7, a8, a9]
  - pairwise_different: [b1, b2, b3, b4, b5, b6, b7, b8, b9]
  - pairwise_different: [c1, c2, c3, c4, c5, c6, c7, c8, c9]
  - pairwise_different: [d1, d2, d3, d4, d5, d6, d7, d8, d9]
  - pairwise_different: [e1, e2, e3, e4, e5, e6, e7, e8, e9]
  - pairwise_different: [f1, f2, f3, f4, f5, f6, f7, f8, f9]
  - pairwise_different: [g1, g2, g3, g4, g5, g6, g7, g8, g9]
  - pairwise_different: [h1, h2, h3, h4, h5, h6, h7, h8, h9]
  - pairwise_different: [i1, i2, i3, i4, i5, i6, i7, i8, i9]
  # Columns
  - pairwise_different: [a1, b1, c1, d1, e1, f1, g1, h1, i1]
  - pairwise_different: [a2, b2, c2, d2, e2, f2, g2, h2, i2]
  - pairwise_different: [a3, b3, c3, d3, e3, f3, g3, h3, i3]
  - pairwise_different: [a4, b4, c4, d4, e4, f4, g4, h4, i4]
  - pairwise_different: [a5, b5, c5, d5, e5, f5, g5, h5, i5]
  - pairwise_different: [a6, b6, c6, d6, e6, f6, g6, h6, i6]
  - pairwise_different: [a7, b7, c7, d7, e7, f7, g7, h7, i7]
  - pairwise_different: [a8, b8, c8, d8, e8, f8, g8, h8, i8]
  - pairwise_different: [a9, b9, c9, d9, e9, f9, g9, h9, i9]
  # Boxes
  - pairwise_different: [a1, a2, a3, b1, b2, b3, c1, c2, c3]
  - pairwise_different: [a4, a5, a6, b4, b5, b6, c4, c5, c6]
  - pairwise_different: [a7, a8, a9, b7, b8, b9, c7, c8, c9]
  - pairwise_different: [d1, d2, d3, e1, e2, e3, f1, f2, f3]
  - pairwise_different: [d4, d5, d6, e4, e5, e6, f4, f5, f6]
  - pairwise_different: [d7, d8, d9, e7, e8, e9, f7, f8, f9]
  - pairwise_different: [g1, g2, g3, h1, h2, h3, i1, i2, i3]
  - pairwise_different: [g4, g5, g6, h4, h5, h6, i4, i5, i6]
  - pairwise_different: [g7, g8, g9, h7, h8, h9, i7, i8, i9]
