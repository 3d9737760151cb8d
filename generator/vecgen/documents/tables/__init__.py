"""`vecgen table`: the wires or the parts of a file, as text, CSV, JSON or a workbook."""
