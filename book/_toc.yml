format: jb-book
root: index
parts:
  - caption: The core path, in two hours
    chapters:
      - file: 01-rare-events
      - file: 02-intervals
      - file: 03-coverage
      - file: 04-sample-size
      - file: 05-relative-margin
      - file: 09-in-practice
  - caption: More of the paper
    chapters:
      - file: 06-performance-tables
      - file: 07-small-samples
      - file: 08-case-studies
  - caption: Beyond the paper
    chapters:
      - file: 10-assurance
      - file: 11-your-data
      - file: 12-ceilings
      - file: 13-stopping-and-rates
      - file: 14-two-groups
      - file: 15-assumptions
      - file: self-test
  - caption: Use it, teach it
    chapters:
      - file: calculator
      - file: python
      - file: own-method
      - file: lecture
  - caption: The paper's appendices
    chapters:
      - file: a-formulas
      - file: b-fixed-margins
      - file: c-modern-methods
      - file: d-margin-interval
  - caption: Reference
    chapters:
      - file: glossary
      - file: explorers
      - file: paper-map
      - file: differences
      - file: api
      - file: references
