# Sadeh and Fox's example: all four jobs pass through R2, which has no time to spare if they are to end by 15.
name: Bottleneck shop
due_dates: hard
jobs:
  - id: J1
    due: 15
    operations:
      - {duration: 3, needs: [R1]}
      - {duration: 3, needs: [R2]}
      - {duration: 3, needs: [R3]}
  - id: J2
    due: 15
    operations:
      - {duration: 3, needs: [R1]}
      - {duration: 3, needs: [R2]}
  - id: J3
    due: 15
    operations:
      - {duration: 3, needs: [R3]}
      - {duration: 3, needs: [R1]}
      - {duration: 3, needs: [R2]}
  - id: J4
    due: 15
    operations:
      - {duration: 3, needs: [R4]}
      - {duration: 3, needs: [R2]}
