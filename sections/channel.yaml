# A channel at the edge of a floor, loaded on its top flange.
# The load misses the shear centre, which lies outside the web, so it twists the beam too.
name: Edge beam
material: S355
section: {shape: channel, h: 200, b: 75, tw: 8.5, tf: 11.5, r: 11.5}
loads:
  - {name: ULS, Vy: -15 kN, at: [20, 200], Mx: -22 kN*m}
points:
  toe: [75, 200]
checks:
  - tau_max <= 120 MPa
  - utilisation <= 1
