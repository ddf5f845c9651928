# Two parts share a drill and two people. Both are ready at 2; with both due hard at 1 there is no plan.
name: Drill shop
due_dates: hard
jobs:
  - id: polished
    due: 2
    operations:
      - {id: polish, duration: 1, needs: [polisher, pat]}
      - {id: drill, duration: 1, needs: [drill, [pat, chris]], after: []}   # before or after polishing
  - id: painted
    due: 2
    operations:
      - {id: drill, duration: 1, needs: [drill, [pat, chris]]}
      - {id: paint, duration: 1, needs: [booth]}
