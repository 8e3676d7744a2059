"""Where a workbook's cells lie, found before it is loaded: calamine fills whole rectangles.

Each format's `survey` gives the workbook without its stray cells, and a `Sheet` for each sheet.
"""
