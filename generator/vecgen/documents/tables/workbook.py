"""Write a table as an Excel workbook."""

import io

from xlsxwriter import Workbook

from .result import HarnessTable, shown

_FILTER_BUTTON_WIDTH = 4
_MAX_WIDTH = 80


def workbook_of(table: HarnessTable) -> bytes:
    """Return a workbook of one sheet, with a frozen header and filters."""
    stream = io.BytesIO()
    with Workbook(stream, {"in_memory": True}) as workbook:
        sheet = workbook.add_worksheet(table.kind)
        bold = workbook.add_format({"bold": True, "bottom": 1})
        # With this format, a cell stays text even after someone edits it.
        as_text = workbook.add_format({"num_format": "@"})
        for column, name in enumerate(table.columns):
            sheet.write_string(0, column, name, bold)
            width = len(name) + _FILTER_BUTTON_WIDTH
            for line, row in enumerate(table.rows, start=1):
                value = row[name]
                if value is None:
                    continue
                if not isinstance(value, str):
                    sheet.write_number(line, column, value)
                elif value.startswith("<r>") and value.endswith("</r>"):
                    # XlsxWriter would take this for its own markup, and not escape it.
                    sheet.write_rich_string(line, column, "<", "r", value[2:], as_text)
                else:
                    sheet.write_string(line, column, value, as_text)
                # The width counts digits, and capital letters are wider.
                width = max(width, round(len(shown(value)) * 1.15) + 2)
            sheet.set_column(column, column, min(width, _MAX_WIDTH))
        sheet.freeze_panes(1, 0)
        sheet.autofilter(0, 0, len(table.rows), len(table.columns) - 1)
        sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
    return stream.getvalue()
