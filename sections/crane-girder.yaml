# A runway girder for an overhead crane, with both wheels placed for the largest moment.
# The wheels push down and sideways at the head of the rail, so the girder bends about both
# axes and twists, and the height of the load lowers its lateral-torsional buckling factor.
name: Crane girder
material: S355
section: HEB 340
member:
  length: 6 m
  ends: pinned                      # forks: held against twist, free to warp
  loads:
    # [150, 390] is the head of a 50 mm rail, from the section's lower-left corner.
    - {z: 2.4 m, Fy: -90 kN, Fx: 6 kN, at: [150, 390]}
    - {z: 4.8 m, Fy: -90 kN, Fx: 6 kN, at: [150, 390]}
    - {qy: -1.6 kN/m}               # girder and rail
checks:
  - member.utilisation <= 0.6
  - member.deflection_max <= 10 mm  # span/600
  - member.twist_max <= 1 deg
  - member.load_factor >= 5
