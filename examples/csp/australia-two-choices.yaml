# Australia after two bad choices. With --propagate, forward checking leaves NT and SA only blue.
# Arc consistency goes on to see that they are neighbours, and fails.
variables:
  WA: &colours [red, green, blue]
  NT: *colours
  Q: *colours
  NSW: *colours
  V: *colours
  SA: *colours
  T: *colours
constraints:
  - WA == red
  - Q == green
  - WA != NT
  - NT != Q
  - Q != NSW
  - NSW != V
  - SA != WA
  - SA != NT
  - SA != Q
  - SA != NSW
  - SA != V
