# Both need emend on the PATH.
- id: emend
  name: emend check
  description: Reports errors of grammar and spelling in Markdown files.
  entry: emend check
  language: system
  types: [markdown]
  require_serial: true

- id: emend-correct
  name: emend correct
  description: Makes the confident repairs in Markdown files.
  entry: emend correct --in-place
  language: system
  types: [markdown]
  require_serial: true
