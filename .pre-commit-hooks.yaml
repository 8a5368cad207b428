- id: torcalc
  name: torcalc
  description: Analyse the changed section files, and fail if one is invalid or a check fails
  entry: torcalc
  language: python
  files: (^|/)sections/.*\.ya?ml$
  require_serial: true
