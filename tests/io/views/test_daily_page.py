"""The page in a planner's day: work centres, shifts, load and the sheets for the floor.

Usage: test_daily_page.py JOBSHOP [unittest arguments]
"""

import json
from typing import Any

from page_case import PageCase, main
from selenium.webdriver.common.action_chains import ActionChains
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.select import Select

# It is Friday. The first order runs over the change of shift, and the oven runs into the night.
SHOP = """
name: Works
time: {start: 2027-04-09 06:00, zone: Europe/London, unit: h}
now: 2027-04-09 06:00
calendars:
  two: {shifts: [{days: mon-fri, from: "06:00", to: "22:00"}]}
  early: {shifts: [{days: mon-fri, from: "06:00", to: "14:00"}]}
  late: {shifts: [{days: mon-fri, from: "14:00", to: "22:00"}]}
resources:
  - {id: ann, calendar: early}
  - {id: bob, calendar: late}
  - oven
  - {id: L1, calendar: two, needs: [{resource: turners, handover: true}]}
  - {id: L2, calendar: two}
  - {id: M1, calendar: two}
groups: {turners: [ann, bob], "<b>cutting": [L1, L2, M1], lathes: [L1, L2]}
jobs:
  - id: WO24101
    due: 2027-04-09
    weight: 3
    quantity: 40
    info: {part: <i>Pin}
    operations: [{id: turn, duration: 10, needs: [L1]}, {id: bake, duration: 10, needs: [oven]}]
  - {id: WO24202, due: 2027-04-09, operations: [{id: mill, duration: 26, needs: [M1]}]}
  - {id: WO24303, deadline: 2027-04-30, operations: [{id: turn, duration: 1, needs: [L2]}]}
  - {id: WO24404, operations: [{id: turn, duration: 1, needs: [L2]}]}
"""
PLAN = """job,operation,resource,start,role
WO24101,turn,L1,2027-04-09 06:00,work
WO24101,turn,ann,2027-04-09 06:00,attend
WO24101,turn,bob,2027-04-09 14:00,attend
WO24101,bake,oven,2027-04-09 16:00,work
WO24202,mill,M1,2027-04-09 06:00,work
WO24303,turn,L2,2027-04-09 06:00,work
WO24404,turn,L2,2027-04-28 06:00,work
"""

BOOKED_SHOP = """
time: {start: 2027-04-09 06:00, unit: h}
now: 2027-04-09 10:00
resources: [saw, L1, L2]
jobs:
  - id: A
    quantity: 4
    operations:
      - {id: cut, duration: 1, needs: [saw], actual: {start: 2027-04-09 06:00, end: 2027-04-09 07:00}}
      - {id: trim, duration: 1, needs: [saw], status: done}
      - {id: turn, per_piece: 1, needs: [[L1, L2]], pieces_done: 1}
"""

ROWS = "view.rows.map((row) => row.subject.label)"


class DailyPageTest(PageCase):
    @classmethod
    def setUpClass(cls) -> None:
        super().setUpClass()
        (cls.folder / "shop.yaml").write_text(SHOP)
        (cls.folder / "plan.csv").write_text(PLAN)
        cls.jobshop("export shop.yaml --plan plan.csv -o plan.html")

    def setUp(self) -> None:
        self.open("plan.html")

    def periods_after(self, keys: str) -> list[str]:
        labels = []
        for key in keys:
            self.find("#chart").send_keys(key)
            self.next_frame()
            labels.append(self.text("#chart-period output"))
        return labels

    def shifts_of(self, *calendars: tuple[str, int, list[float]]) -> Any:
        """Monday's shifts, given each calendar's name, number of resources and hours."""
        given = [
            {"name": name, "resources": count, "week": [[3600 * hour for hour in hours]] * 7}
            for name, count, hours in calendars
        ]
        shown = "({start, end, name}) => [start / HOUR, end / HOUR, name]"
        return self.value(f"weeklyShifts({json.dumps(given)})[0].map({shown})")

    def test_each_resource_has_one_row_under_its_smallest_group(self) -> None:
        machines = ["<b>cutting", "M1", "lathes", "L1", "L2", "Other resources", "oven"]
        people = ["People and tools at the machines", "turners", "ann", "bob"]
        self.assertEqual(self.value(ROWS), machines + people)

    def test_a_heading_folds_and_a_search_unfolds_it(self) -> None:
        y = self.value("view.y(view.rows[2].top) + 9 - view.height / 2")
        ActionChains(self.browser, duration=0).move_to_element_with_offset(
            self.find("canvas"), 0, y
        ).click().perform()
        self.assertEqual(self.value(ROWS)[2:4], ["lathes", "Other resources"])
        self.find("#search").send_keys("24303", Keys.ENTER)
        self.assertEqual(self.value(ROWS)[2:4], ["lathes", "L1"])
        self.find("#chart").send_keys("f")
        self.assertEqual(self.value("view.lanes.length"), 0)

    def test_one_work_centre_shows_all_of_its_members_everywhere(self) -> None:
        Select(self.find("#load select")).select_by_visible_text("<b>cutting")
        self.assertEqual(self.value(ROWS), ["L1", "L2", "M1"])
        self.assertEqual([row[0] for row in self.cells(".load tbody tr")], ["<b>cutting", "L1", "L2", "M1"])
        self.assertEqual(self.text("#lists"), "L1 1 operation L2 1 operation M1 1 operation")
        self.find("#late .link").click()
        self.assertEqual(self.value(ROWS), ["L1", "L2", "M1"])

    def test_shifts_days_and_weeks_pass_over_idle_time(self) -> None:
        self.assertEqual(
            self.periods_after("snnnpdwnn0"),
            [
                "Fri 9 Apr 2027, early 06:00 to 14:00",
                "Fri 9 Apr 2027, late 14:00 to 22:00",
                "Fri 9 Apr 2027, between shifts 22:00 to Mon 12 Apr 06:00",
                "Mon 12 Apr 2027, early 06:00 to 14:00",
                "Fri 9 Apr 2027, between shifts 22:00 to Mon 12 Apr 06:00",
                "Fri 9 Apr 2027",
                "Week of Mon 5 Apr 2027",
                "Week of Mon 12 Apr 2027",
                "Week of Mon 26 Apr 2027",
                "",
            ],
        )
        self.find("#chart-period [name=Shift]").click()
        self.find("#chart-period [name=Next]").click()
        self.assertEqual(self.value("[view.from, view.to].map(Math.round)"), [8 * 60, 16 * 60])

    def test_shifts_are_chosen_from_the_calendars(self) -> None:
        self.assertEqual(
            self.shifts_of(("two", 9, [6, 22]), ("early", 2, [6, 14]), ("office", 3, [8, 16])),
            [[6, 14, "early"], [14, 22, ""]],
        )
        self.assertEqual(
            self.shifts_of(("day", 5, [8, 12, 12.5, 17]), ("part", 1, [8, 12])), [[8, 17, "day"]]
        )
        self.assertEqual(
            self.shifts_of(("all", 1, [6, 14, 14, 22, 22, 30])), [[6, 14, ""], [14, 22, ""], [22, 30, ""]]
        )

    def test_periods_follow_the_local_clock_across_a_change(self) -> None:
        hours = (
            "plan.units.map((unit) => lengthOf(unit.at(clock.tickAt(Date.UTC(2027, 9, 31, 12) / 1000))) / 60)"
        )
        self.assertEqual(self.value(hours), [57, 25, 169])

    def test_it_opens_on_the_near_future_with_names_on_the_bars(self) -> None:
        self.find("#fold").click()
        written = self.browser.execute_script("""
            showNearFuture(chartBrush);
            const texts = [];
            chartBrush.text = (style, text) => texts.push(text);
            drawBars(chartBrush);
            return texts;""")
        self.assertLessEqual({"WO24101 · turn", "WO24202 · mill", "303"}, set(written))
        self.assertEqual(self.value("[view.from <= plan.now, view.showsWhole]"), [True, False])

    def test_names_lose_only_what_nearly_all_share(self) -> None:
        orders = [f"WO24{number}" for number in range(100, 130)]
        for names, prefix in (
            ([*orders, "RUSH"], "WO24"),
            (["order-1", "order-12"], "order-"),
            (["bracket", "brace"], ""),
            (["alone"], ""),
        ):
            self.assertEqual(self.value(f"sharedPrefix({json.dumps(names)})"), prefix)

    def test_load_is_in_hours_and_marks_overloads(self) -> None:
        rows = {row[0]: row[1:] for row in self.cells(".load tbody tr")}
        self.assertEqual(rows["M1"][:3], ["▲ 26", "16", "16"])
        self.assertEqual(rows["lathes"][1:3], ["11", "32"])
        self.assertIn("Overloaded: M1", self.text("#load-table"))
        self.find("#load-period [name=Week]").click()
        self.print_with("#print-load")
        self.assertEqual(
            self.cells(".sheet thead tr")[1][1:3], ["Fri 9 Apr to Sun 11 Apr", "Mon 12 Apr to Sun 18 Apr"]
        )
        self.assertEqual(self.cells(".sheet tbody tr")[1][:7], ["M1", "▲ 26", "16", "16", "·", "10", "80"])

    def test_work_over_the_end_of_a_shift_is_on_both_sheets(self) -> None:
        Select(self.find("#work-lists select")).select_by_visible_text("lathes")
        self.print_with("#print-lists")
        self.assertEqual(
            [row[0] for row in self.cells(".sheet thead tr:first-child")],
            [
                "L1Fri 9 Apr 2027, early 06:00 to 14:00Works · 1 operation",
                "L1Fri 9 Apr 2027, late 14:00 to 22:00Works · 1 operation",
                "L2Fri 9 Apr 2027, early 06:00 to 14:00Works · 1 operation",
            ],
        )
        work = ["", "06:00", "16:00", "WO24101", "turn", "40", "<i>Pin", "10h"]
        self.assertEqual(
            self.cells(".sheet tbody tr")[:2],
            [
                [*work, "8h", "ann", "Fri 9 Apr", "to be continued, job is late"],
                [*work, "2h", "bob", "Fri 9 Apr", "carried over, job is late"],
            ],
        )

    def test_lists_go_from_period_to_period(self) -> None:
        self.find("#lists-period [name=Next]").click()
        self.assertEqual(self.text("#lists"), "oven 1 operation")
        self.find("#lists-period [name=Next]").click()
        self.assertEqual(self.text("#lists-period output"), "Mon 12 Apr 2027")
        self.assertEqual(self.text("#lists"), "M1 1 operation")

    def test_weights_hours_and_days_are_said(self) -> None:
        self.assertIn("Late jobs 2 Late jobs, weighted 4 Tardiness, weighted 70h", self.text("#measures"))
        self.find("#search").send_keys("24303", Keys.ENTER)
        self.find("#chart").send_keys(Keys.ENTER)
        self.assertIn("deadline Fri 30 Apr Operation", self.text("#followed"))

    def test_assumed_facts_are_told_from_booked_ones(self) -> None:
        (self.folder / "booked.yaml").write_text(BOOKED_SHOP)
        self.jobshop("solve booked.yaml -o booked.html")
        self.open("booked.html")
        self.assertEqual(
            self.value("plan.operations.map(noteWords)"),
            ["done", "done (times assumed)", "running (to be resumed)"],
        )
        self.assertEqual(self.value("plan.units.map(({ name }) => name)"), ["Day", "Week"])

    def test_a_repair_tells_of_held_up_work_and_other_days(self) -> None:
        events = "{now: 2027-04-09 10:00, events: [{breakdown: L1, to: 2027-04-12 06:00}]}"
        (self.folder / "events.yaml").write_text(events)
        self.jobshop("repair shop.yaml --plan plan.csv --events events.yaml --method shift -o repaired.html")
        self.open("repaired.html")
        self.assertIn("1 moved to another day", self.text("#changes"))
        self.assertEqual(
            [[row[1], row[2], row[-1]] for row in self.cells("#changes tbody tr")[:2]],
            [["turn", "held up, ends later", "2d 20h later"], ["bake", "other day", "2d 20h later"]],
        )

    def test_a_dark_page_prints_light(self) -> None:
        corner = "getContext('2d').getImageData(1, 1, 1, 1).data[0]"
        self.emulate(features=[{"name": "prefers-color-scheme", "value": "dark"}])
        self.open("plan.html")
        self.assertLess(self.value(f"byId('canvas').{corner}"), 64)
        self.value("window.dispatchEvent(new Event('beforeprint'))")
        self.assertEqual(self.value(f"byId('chart-pages').firstChild.{corner}"), 255)


if __name__ == "__main__":
    main()
