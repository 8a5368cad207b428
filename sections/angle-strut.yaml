# An unequal angle as a pin-ended strut. Its shear centre is near the heel, on neither principal
# axis, so it bends and twists together, below all three uncoupled loads.
name: Angle strut
material: S355
section: {shape: angle, h: 150, b: 90, t: 10, r: 12, r_toe: 6}
member:
  length: 2.5 m
  ends: pinned
checks:
  - member.F_cr >= 250 kN
