# A column in US units, braced at mid-height about its weak axis. The brace does not stop it
# twisting, so torsional buckling governs.
name: Braced column
units: {length: in, force: kip}
material: A992
section: W10x33
member:
  length: 24 ft
  supports: [{z: 12 ft, hold: [x]}]
checks:
  - F_cr >= 400 kip
