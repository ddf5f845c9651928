# Pruning travels: A > B takes 3 from B, and B == C then takes it from C.
# --propagate leaves A {2, 3}, B {1, 2} and C {1, 2}.
variables: {A: 1..3, B: 1..3, C: 1..3}
constraints: [A > B, B == C]
