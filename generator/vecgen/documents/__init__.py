"""From a file of any release to an answer: `validate`, `compare` and `convert`."""
