# SEND + MORE = MONEY as one linear equation. The only solution is 9567 + 1085 = 10652.
variables: {S: 1..9, E: 0..9, N: 0..9, D: 0..9, M: 1..9, O: 0..9, R: 0..9, Y: 0..9}
constraints:
  - all_different: [S, E, N, D, M, O, R, Y]
  - 1000 * (S + M) + 100 * (E + O) + 10 * (N + R) + D + E == 10000 * M + 1000 * O + 100 * N + 10 * E + Y
