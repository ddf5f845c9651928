time: {start: 2027-04-05 06:00}
resources: [saw, l1, l2, {id: out, capacity: 9}]
groups: {TURN: [l1, l2]}
jobs: [{id: "1", weight: 2}]
import:
  - table: operations
    from: export.csv
    columns:
      job: WO
      operation: Nr
      resource: WC
      quantity: Pcs
      feeds: For
      per_piece: {column: Each, unit: h}
      pieces_done: Made
      status: {column: St, values: {O: open, S: running, C: done}}
    skip: {St: [X]}
    set: [{where: {WC: out}, duration: 5h}]
--- export
WO;Nr;WC;Each;St;Made;Pcs;For;Due Date;Part
1;10;saw;1;C;8;8;2;09.04.2027;pin
1;20;TURN;0,5;S;6;8;;;
1;25;saw;9;X;0;8;;;
2;10;out;0;O;0;1;;46490;pump
