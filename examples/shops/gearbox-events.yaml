# Tuesday morning in the gearbox works. Apply it to gearbox.yaml and gearbox-plan.csv.
now: 2027-03-23 10:15
events:
  # The newer mill stopped half an hour ago, and the part for it comes tomorrow.
  - {breakdown: mill-1, from: 2027-03-23 09:45, to: 2027-03-24 12:00}
  # A customer's line is standing, for want of two shafts.
  - {add_job: {id: RUSH-1, routing: shaft, quantity: 2, due: 2027-03-24, weight: 5}}
  # The crane builder can wait.
  - {change_job: GB-106, due: 2027-04-06}
