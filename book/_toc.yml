format: jb-book
root: index
parts:
  - caption: For your own numbers
    chapters:
      - file: calculator
      - file: python
  - caption: The paper
    chapters:
      - file: 01-rare-events
      - file: 02-intervals
      - file: 03-coverage
      - file: 04-sample-size
      - file: 05-relative-margin
      - file: 06-performance-tables
      - file: 07-small-samples
      - file: 08-case-studies
      - file: 09-in-practice
  - caption: Beyond the paper
    chapters:
      - file: 10-assurance
      - file: 11-your-data
      - file: 12-ceilings
      - file: 13-stopping-and-rates
      - file: 14-two-groups
      - file: self-test
  - caption: The paper's appendices
    chapters:
      - file: a-formulas
      - file: b-fixed-margins
      - file: c-modern-methods
      - file: d-margin-interval
  - caption: For lecturers
    chapters:
      - file: lecture
  - caption: Reference
    chapters:
      - file: glossary
      - file: explorers
      - file: paper-map
      - file: differences
      - file: api
      - file: references
