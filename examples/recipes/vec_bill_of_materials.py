"""How often a VEC file uses each part, as CSV: python vec_bill_of_materials.py harness.vec"""

import sys

import vec_2_1_0 as vec
from spreadsheet import print_csv

content = vec.load(sys.argv[1])
index = vec.Index(content)

rows = []
for part in content.part_version:
    count = len(index.referrers(part, vec.PartOccurrence, role="part"))
    description = part.description[0].value if part.description else None
    if count:
        rows.append(
            [
                part.company_name,
                part.part_number,
                part.part_version,
                part.primary_part_type,
                description,
                count,
            ]
        )

print_csv(["company", "number", "version", "type", "description", "count"], rows)
