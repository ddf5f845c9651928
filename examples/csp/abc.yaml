# Small enough to follow each step of --trace. There are 3 solutions.
variables: {A: 1..3, B: 1..3, C: 1..3}
constraints: [A > B, B != C, A != C]
