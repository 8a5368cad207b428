# A channel lintel that carries brickwork on its top flange. Its shear centre lies behind the
# web, so a load over the flange twists it, and warping adds to the bending stress.
name: Channel lintel
material: S275
section: UPN 240
member:
  length: 2.4 m
  ends: {x: pinned, y: pinned, twist: fixed}    # stiff end plates prevent warping
  loads:
    - {qy: -8 kN/m, at: [42.5, 240]}            # the middle of the top flange
checks:
  - member.von_mises_max <= 180 MPa
  - member.twist_max <= 2 deg
  - member.deflection_max <= 4 mm
