"""Writes this folder's workbooks with programs other than the one that reads them.

It needs openpyxl and xlwt. Run it in this folder.
Each holds the sample 1.234, 2+, 3, 4.5+ in arms A, A, B, B, and dates 10, 20, 30 and 40 days apart.
"""
from datetime import date, timedelta

import openpyxl
import xlwt

TIMES, EVENTS, ARMS = [1.234, 2, 3, 4.5], [True, False, True, False], ["A", "A", "B", "B"]
STARTS = [date(2024, 2, day) for day in (1, 2, 3, 4)]
ENDS = [start + timedelta(days) for start, days in zip(STARTS, (10, 20, 30, 40))]
HEADER = ["Time ", "Event", "Arm", "Start", "End"]
ROWS = list(zip(TIMES, EVENTS, ARMS, STARTS, ENDS))

book = openpyxl.Workbook()
book.properties.creator = None
book.active.title = "Empty"
sheet = book.create_sheet("Trial")
for row in [["Remission study"], [], HEADER, *ROWS[:2], [], *ROWS[2:]]:
    sheet.append(row)
sheet = book.create_sheet("Typed")
for row in [["time", "event"], ["1,5", "yes"], [2.125, "no"], ["#DIV/0!", "yes"]]:
    sheet.append(row)
book.save("trial.xlsx")

book = xlwt.Workbook()
sheet = book.add_sheet("Trial")
for line, row in enumerate([HEADER, *ROWS]):
    for column, value in enumerate(row):
        sheet.write(line, column, value, xlwt.easyxf(num_format_str="DD/MM/YYYY" if isinstance(value, date) else "General"))
book.save("trial.xls")
