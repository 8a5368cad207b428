# A two-cell steel deck girder with cantilevers, drawn by its mid-lines. Walls join wherever
# they touch. Traffic on one lane shears and twists it.
name: Two-cell girder
material: S355
section:
  shape: walls
  walls:
    - {path: [[-3000, 1500], [3000, 1500]], t: 20}                          # deck
    - {path: [[-2000, 1500], [-1500, 0], [1500, 0], [2000, 1500]], t: 14}   # trough
    - {path: [[-400, 0], [-400, 1500]], t: 12}                              # inner web
loads:
  - {name: both lanes, Vy: -2400 kN, Mx: -12 MN*m}
  - {name: one lane, Vy: -1700 kN, at: [1800, 1500], Mx: -9 MN*m}
checks:
  - tau_max <= 100 MPa
  - utilisation <= 0.8
