# A floor beam with no lateral restraint between its supports. To find the lightest that works:
#   torcalc sections/beam.yaml --sweep "section=IPE *" --lightest
name: Floor beam
material: S275
section: IPE 360
member:
  length: 6 m
  loads:
    - {qy: -12 kN/m}
checks:
  - utilisation <= 0.6
  - deflection_max <= 20 mm
  - load_factor >= 2
