"""How often a KBL harness uses each part, as CSV: python kbl_bill_of_materials.py harness.kbl"""

import sys
from collections import Counter

import kbl_2_4_sr1 as kbl
from spreadsheet import print_csv

content = kbl.load(sys.argv[1])

# KBL has a class of occurrence for each kind of part. All call their reference `part`.
counts: Counter[tuple[str, ...]] = Counter()
for element in kbl.walk(content.harness) if content.harness else ():
    part = getattr(element, "part", None)
    if isinstance(part, kbl.Part):
        kind = type(part).__name__
        counts[
            part.company_name, part.part_number, part.version, kind, part.description
        ] += 1

print_csv(
    ["company", "number", "version", "type", "description", "count"],
    ([*part, count] for part, count in sorted(counts.items())),
)
