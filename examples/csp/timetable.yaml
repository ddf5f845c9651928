# Six lessons of one class in six periods. Not every wish can be met: the best timetable costs 3.
variables:
  maths: &periods [mon9, mon11, mon14, tue9, tue11, tue14]
  physics: *periods
  lab: *periods
  history: *periods
  french: *periods
  sport: [mon14, tue14]  # the hall is free only then
constraints:
  - all_different: [maths, physics, lab, history, french, sport]
  - maths < physics < lab  # words are in the order of their listing
  - history >= tue9        # its teacher is away on Monday
prefer:
  - {that: maths == mon9 or maths == tue9, cost: 4}
  - {that: french == mon9, cost: 3}
  - {that: lab == mon14 or lab == tue14, cost: 2}
  - {that: sport == mon14, cost: 1}
