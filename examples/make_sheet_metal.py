#!/usr/bin/env python3
"""Write the example workbooks of a made-up sheet metal shop: make_sheet_metal.py [FOLDER].

sheet-metal.xlsx is the week as planned, and sheet-metal-breakdown.xlsx the same week after the
laser has broken down and a rush order has come in. Needs openpyxl.
"""

import sys
from datetime import date, datetime, time, timedelta
from pathlib import Path
from typing import NamedTuple

from openpyxl import Workbook
from openpyxl.styles import Alignment, Font, PatternFill

Row = list[object]
MONDAY = date(2026, 3, 2)
BRAKES = "Brake 1, Brake 2"
WELDERS = "Welder 1, Welder 2"


class Order(NamedTuple):
    product: str
    quantity: int
    sheet: str
    colour: str
    # Days from Monday: when its material arrives, and when it is due.
    release: int
    due: int
    weight: int = 1


ORDERS = [
    Order("Cabinet", 12, "Steel", "Grey", 0, 2, 3),
    Order("Bracket", 200, "Steel", "Black", 0, 0),
    Order("Cable tray", 60, "Aluminium", "", 0, 0),
    Order("Guard", 8, "Steel", "Yellow", 0, 1),
    Order("Bracket", 120, "Stainless", "", 0, 1),
    Order("Panel", 80, "Aluminium", "White", 0, 1, 2),
    Order("Cabinet", 6, "Stainless", "", 0, 1),
    Order("Guard", 14, "Steel", "Yellow", 0, 1, 2),
    Order("Panel", 50, "Steel", "Grey", 0, 1),
    Order("Cable tray", 90, "Steel", "", 0, 1),
    Order("Cabinet", 16, "Steel", "White", 0, 2, 3),
    Order("Bracket", 300, "Steel", "Grey", 0, 2),
    Order("Panel", 120, "Aluminium", "Black", 1, 2),
    Order("Guard", 10, "Aluminium", "Yellow", 1, 2),
    Order("Cabinet", 10, "Steel", "Grey", 1, 2, 2),
    Order("Cable tray", 40, "Stainless", "", 1, 2),
    Order("Bracket", 160, "Aluminium", "White", 1, 2),
    Order("Guard", 6, "Stainless", "", 0, 3),
    Order("Cabinet", 14, "Steel", "Black", 1, 3),
    Order("Panel", 70, "Steel", "White", 2, 3),
    Order("Cable tray", 110, "Aluminium", "", 2, 3),
    Order("Bracket", 240, "Steel", "Yellow", 2, 3),
    Order("Cabinet", 8, "Aluminium", "Grey", 2, 3, 2),
    Order("Guard", 12, "Steel", "Black", 2, 3),
    Order("Panel", 100, "Stainless", "", 2, 3),
    Order("Cabinet", 12, "Steel", "White", 2, 4),
    Order("Bracket", 180, "Stainless", "", 3, 4),
    Order("Cable tray", 70, "Steel", "Grey", 3, 4),
    Order("Guard", 9, "Steel", "Yellow", 3, 4),
]
RUSH_ORDER = Order("Guard", 5, "Steel", "Yellow", 2, 3, 5)

# Operation, machines, minutes for one piece, and what must end first.
ROUTES: dict[str, list[tuple[str, str, float, str]]] = {
    "Bracket": [("Cut", "Laser, Punch", 0.7, ""), ("Bend", BRAKES, 0.9, "Cut")],
    "Cable tray": [("Cut", "Punch", 2.5, ""), ("Bend", BRAKES, 3, "Cut")],
    "Panel": [("Cut", "Laser, Punch", 2, ""), ("Bend", "Brake 1", 1.5, "Cut")],
    "Guard": [
        ("Cut", "Laser", 12, ""),
        ("Bend", BRAKES, 10, "Cut"),
        ("Weld", WELDERS, 25, "Bend"),
    ],
    "Cabinet": [
        ("Cut body", "Laser", 12, ""),
        ("Bend body", BRAKES, 14, "Cut body"),
        ("Cut door", "Laser, Punch", 5, "-"),
        ("Bend door", BRAKES, 6, "Cut door"),
        ("Weld", WELDERS, 24, "Bend body, Bend door"),
    ],
}
COATING_MINUTES = {"Bracket": 0.4, "Cable tray": 1.5, "Panel": 1.2, "Guard": 8, "Cabinet": 9}
COOLING_MINUTES = 60


def routing_rows(name: str, order: Order) -> list[Row]:
    steps = list(ROUTES[order.product])
    if order.colour:
        steps.append(("Coat", "Powder line", COATING_MINUTES[order.product], steps[-1][0]))
    if order.product == "Cabinet":
        steps.append(("Assemble", "Assembly", 22, steps[-1][0]))
    rows: list[Row] = []
    for operation, machines, minutes, after in steps:
        coats = operation == "Coat"
        family = order.colour if coats else order.sheet if operation.startswith("Cut") else None
        pausable = "no" if coats or operation.startswith("Cut") else "yes"
        wait = COOLING_MINUTES if coats else None
        rows.append(
            [name, operation, machines, minutes, order.quantity, family, pausable, wait, after]
        )
    return rows


def order_row(name: str, order: Order) -> Row:
    release, due = (MONDAY + timedelta(days=days) for days in (order.release, order.due))
    return [name, order.product, release if order.release else None, due, order.weight]


def add_sheet(workbook: Workbook, name: str, rows: list[Row], headers: tuple[int, ...]) -> None:
    sheet = workbook.create_sheet(name)
    for row in rows:
        sheet.append(row)
    for column in sheet.columns:
        for cell in column:
            cell.alignment = Alignment(horizontal="left")
            if cell.row in headers and cell.value:
                cell.font = Font(bold=True)
                cell.fill = PatternFill("solid", fgColor="DDE5EE")
            if isinstance(cell.value, datetime):
                cell.number_format = "ddd yyyy-mm-dd hh:mm"
            elif isinstance(cell.value, date):
                cell.number_format = "ddd yyyy-mm-dd"
            elif isinstance(cell.value, time):
                cell.number_format = "hh:mm"
        width = max(len(str(cell.value or "")) for cell in column)
        sheet.column_dimensions[column[0].column_letter].width = width + 6
    if headers == (1,):
        sheet.freeze_panes = "A2"


def at(days: int, hour: int) -> datetime:
    return datetime.combine(MONDAY + timedelta(days=days), time(hour))


def write(path: Path, orders: list[Order], downtime: list[Row]) -> None:
    named = [(f"W{101 + index}", order) for index, order in enumerate(orders)]
    order_rows: list[Row] = [["Order", "Product", "Release", "Due", "Weight"]]
    titles = (
        "Order,Operation,Machines,Min per piece,Quantity,Family,Pausable,Wait (min),Predecessors"
    )
    routing: list[Row] = [[*titles.split(",")]]
    for name, order in named:
        order_rows.append(order_row(name, order))
        routing += routing_rows(name, order)
    setups: list[Row] = [
        ["Laser and Punch (min)"],
        ["From \\ To", "Steel", "Stainless", "Aluminium"],
        ["Steel", 0, 30, 20],
        ["Stainless", 15, 0, 15],
        ["Aluminium", 20, 30, 0],
        [],
        ["Powder line (min)"],
        ["From \\ To", "White", "Yellow", "Grey", "Black"],
        ["White", 0, 20, 20, 20],
        ["Yellow", 45, 0, 25, 20],
        ["Grey", 50, 45, 0, 20],
        ["Black", 70, 60, 40, 0],
    ]
    shifts: list[Row] = [
        ["Machines", "Days", "From", "To"],
        [f"Laser, Punch, {BRAKES}, Powder line", "Mon-Fri", time(6), time(22)],
        [f"{WELDERS}, Assembly", "Mon-Fri", time(7), time(16)],
    ]
    machines: list[Row] = [
        ["Machine", "Initial family"],
        ["Laser", "Steel"],
        ["Punch", "Aluminium"],
        ["Powder line", "Grey"],
    ]
    settings: list[Row] = [["Start", at(0, 6)], ["Unit", "minutes"], ["Objective", "tardiness"]]

    workbook = Workbook()
    del workbook["Sheet"]
    add_sheet(workbook, "Orders", order_rows, (1,))
    add_sheet(workbook, "Routing", routing, (1,))
    add_sheet(workbook, "Setups", setups, (2, 8))
    add_sheet(workbook, "Shifts", shifts, (1,))
    add_sheet(workbook, "Downtime", [["Machine", "From", "To", "Reason"], *downtime], (1,))
    add_sheet(workbook, "Machines", machines, (1,))
    add_sheet(workbook, "Settings", settings, ())
    workbook.save(path)


def main() -> None:
    folder = Path(sys.argv[1]) if len(sys.argv) > 1 else Path(__file__).parent
    service: Row = ["Brake 2", at(1, 12), at(1, 18), "Service"]
    breakdown: Row = ["Laser", at(2, 6), at(2, 18), "Chiller failed"]
    write(folder / "sheet-metal.xlsx", ORDERS, [service])
    write(folder / "sheet-metal-breakdown.xlsx", [*ORDERS, RUSH_ORDER], [service, breakdown])


if __name__ == "__main__":
    main()
