# A floodlight mast: a conical tube, fixed at its foot (z = 0). Wind on the lamps, which stand
# to one side, bends and twists it; the lamps and its own weight compress it.
name: Tapered mast
material: S235
section: {shape: tube, d: 240, t: 4}
member:
  length: 12 m
  ends: [fixed, free]
  segments:
    - {to: 12 m, section_end: {shape: tube, d: 90, t: 4}}
  loads:
    - {z: 12 m, Fx: 0.9 kN, Fz: -0.8 kN, T: 0.45 kN*m}    # the lamps
    - {qx: 0.12 kN/m, qz: -0.16 kN/m}                     # wind on the shaft, and its weight
checks:
  - member.utilisation <= 0.7
  - member.deflection_max <= 480 mm                       # 4% of the height
  - member.load_factor >= 10
