"""Opens plan pages from local files in headless Chromium, and uses them as a planner would.

Usage: test_page.py JOBSHOP [unittest arguments]
"""

import json
from xml.etree import ElementTree

from page_case import PageCase, main
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys

HOSTILE = "</script><img src=x> & B"

# The hostile job is late. The axle's milling pauses over a night, in which the clocks go back.
SHOP = f"""
name: "{HOSTILE}"
time: {{start: 2027-10-30 08:00, zone: Europe/Berlin, unit: h}}
calendars: {{day: {{shifts: [{{from: "08:00", to: "16:00"}}]}}}}
resources:
  - {{id: mill, calendar: day, setups: {{default: 1}}}}
  - oven
  - spare
jobs:
  - id: axle
    due: 2027-11-02
    operations:
      - {{id: cut, duration: 7, family: a, needs: [mill]}}
      - {{id: bake, duration: 5, needs: [[oven, spare]]}}
  - id: "{HOSTILE}"
    due: 2027-10-30
    operations:
      - {{id: cut, duration: 3, family: b, needs: [mill]}}
      - {{id: bake, duration: 16.5, needs: [oven]}}
"""
PLAN = f"""job,operation,resource,start
{HOSTILE},cut,mill,2027-10-30 08:00
{HOSTILE},bake,oven,2027-10-30 11:00
axle,cut,mill,2027-10-30 12:00
axle,bake,oven,2027-10-31 11:00
"""

FLOOR_SHOP = """
resources:
  - {id: lathe, setups: {needs: [ann]}, needs: [{resource: [ann, bob], handover: true}]}
  - {id: ann, down: [{from: 4}]}
  - bob
  - {id: oven, capacity: 2, batch: true}
jobs:
  - id: A
    quantity: 40
    info: {customer: Borg Rail}
    operations:
      - {id: turn, setup: 2, duration: 3, keeps_until: bake, needs: [lathe]}
      - {id: bake, duration: 2, needs: [oven]}
  - {id: B, operations: [{id: bake, duration: 3, needs: [oven]}]}
"""
FLOOR_PLAN = """job,operation,resource,start,role
A,turn,ann,0,setup
A,turn,lathe,2,work
A,turn,ann,2,attend
A,turn,bob,5,attend
A,bake,oven,8,work
B,bake,oven,8,work
"""


class PageTest(PageCase):
    @classmethod
    def setUpClass(cls) -> None:
        super().setUpClass()
        (cls.folder / "shop.yaml").write_text(SHOP)
        (cls.folder / "plan.csv").write_text(PLAN)
        cls.jobshop("export shop.yaml --plan plan.csv -o small.html -o small.svg")

    def setUp(self) -> None:
        self.open("small.html")

    def test_names_stay_text(self) -> None:
        self.find("#late .link").click()
        self.assertEqual(self.browser.title, HOSTILE)
        for selector in ("h1", "#late", "#followed", "#details"):
            self.assertIn(HOSTILE, self.text(selector))
        self.assertEqual(self.browser.find_elements(By.TAG_NAME, "img"), [])
        self.assertIn(HOSTILE, list(ElementTree.parse(self.folder / "small.svg").getroot().itertext()))

    def test_tables_say_what_the_plan_comes_to(self) -> None:
        self.assertIn("Makespan 1d 9h Late jobs 1 Tardiness 3h 30min", self.text("#measures"))
        self.assertIn("Sat 30 Oct Sun 31 Oct 02:30+01:00 3h 30min", self.text("#late"))
        self.assertIn("mill 69% 6% 2", self.text("#busy"))
        self.assertIn("work pause setup closed folded idle time of a late job due", self.text("#legend"))

    def test_hovering_gives_details_and_a_click_follows_the_job(self) -> None:
        self.point_at(0).perform()
        self.assertIn(
            "axle · cut On mill Start Sat 30 Oct 12:00 End Sun 31 Oct 11:00 Work 7h Paused 17h Setup 1h",
            self.text("#details"),
        )
        hovered = self.picture()
        self.point_at(0).click().perform()
        self.assertIn("bake oven Sun 31 Oct 11:00", self.text("#followed"))
        self.assertNotEqual(self.picture(), hovered)
        self.press(Keys.ESCAPE)
        self.assertEqual(self.picture(), hovered)

    def test_the_keyboard_reaches_every_bar(self) -> None:
        self.find("#chart-period [name=Next]").send_keys(Keys.TAB)
        visited = []
        for key in (Keys.RIGHT, Keys.RIGHT, Keys.DOWN, Keys.END, "["):
            self.press(key)
            visited.append(self.text("#details strong"))
        other = f"{HOSTILE} · "
        self.assertEqual(visited, [other + "cut", "axle · cut", other + "bake", "axle · bake", "axle · cut"])
        self.assertIn("axle · cut. On mill.", self.value("byId('spoken').textContent"))
        self.press(Keys.ENTER)
        self.assertEqual(self.text("#followed h2"), "Job axle")

    def test_zooming_and_turning_the_rows(self) -> None:
        whole = self.picture()
        self.find("#chart").send_keys("+" * 30)
        self.assertEqual(self.value("Math.round(view.to - view.from)"), 10)
        self.press("0")
        self.assertEqual(self.picture(), whole)
        self.find("#by-job").click()
        self.assertEqual(self.value("view.rows.map((row) => row.subject.label)"), ["axle", HOSTILE])
        self.find("#late-only").click()
        self.assertEqual(self.value("view.rows.map((row) => row.subject.label)"), [HOSTILE])

    def test_a_night_without_work_is_folded_away(self) -> None:
        share = "(view.x(plan.operations[0].end) - view.x(plan.operations[3].end)) / (view.width - view.left)"
        self.assertAlmostEqual(self.value(share), 8.5 / 33, delta=0.01)
        self.find("#fold").click()
        self.assertAlmostEqual(self.value(share), 3.3 / 28.8, delta=0.01)
        self.point_at(1).perform()
        self.assertEqual(self.text("#details strong"), "axle · bake")

    def test_search_goes_from_match_to_match(self) -> None:
        self.press("/", "BAKE")
        self.assertEqual(self.text("#matches"), "2 operations found")
        self.press(Keys.ENTER, Keys.ENTER)
        self.assertEqual(self.text("#details strong"), "axle · bake")
        self.press(" mill")
        self.assertEqual(self.text("#matches"), "0 operations found")

    def test_a_work_list_prints_alone(self) -> None:
        self.find("#work-lists summary").click()
        self.next_frame()
        self.print_with("#work-lists details button")
        self.emulate(media="print")
        printed = self.text("body")
        self.assertTrue(printed.startswith("mill Sat 30 Oct 2027, day 08:00 to 16:00"), printed)
        self.assertTrue(printed.endswith("axle cut a 7h 4h 1h from 11:00 Tue 2 Nov to be continued"), printed)

    def test_a_repair_shows_what_moved_from_where_to_where(self) -> None:
        (self.folder / "events.yaml").write_text("{now: 2027-10-31 09:00, events: [{breakdown: oven}]}")
        self.jobshop("repair shop.yaml --plan plan.csv --events events.yaml --method shift -o repaired.html")
        self.open("repaired.html")
        self.assertIn(
            "axle bake other resource Sun 31 Oct 11:00 on oven Sun 31 Oct 11:00 on spare",
            self.text("#changes"),
        )
        for mark in ("done", "down", "now", "where it was"):
            self.assertIn(mark, self.text("#legend"))
        with_moves = self.picture()
        self.find("#show-moves").click()
        self.assertNotEqual(self.picture(), with_moves)

    def test_a_person_sees_their_own_stints_and_setups(self) -> None:
        (self.folder / "floor.yaml").write_text(FLOOR_SHOP)
        (self.folder / "floor.csv").write_text(FLOOR_PLAN)
        self.jobshop("export floor.yaml --plan floor.csv -o floor.html")
        self.open("floor.html")
        for summary in self.browser.find_elements(By.CSS_SELECTOR, "#work-lists summary"):
            summary.click()
        self.next_frame()
        lists = self.text("#work-lists")
        self.assertIn("0 2 set up A turn 40 Borg Rail 2 lathe 2 4 attend A turn 40 Borg Rail 2 lathe", lists)
        self.assertIn("6 8 keep for the job A turn", lists)
        self.assertIn("1 8 11 A bake 40 Borg Rail 2 1 8 11 B bake 3", lists)
        self.assertIn("kept", self.text("#legend"))
        self.press("/", "borg bob")
        self.assertEqual(self.text("#matches"), "1 operation found")
        self.press(Keys.ENTER)
        self.assertIn("Attended by ann, bob", self.text("#details"))

    def test_a_large_plan_costs_no_more_than_what_is_on_screen(self) -> None:
        jobs, machines = 2000, 10
        steps = [{"duration": 1, "needs": [f"M{m}"]} for m in range(machines)]
        shop = {"routings": {"r": steps}, "jobs": [{"id": f"J{j}", "routing": "r"} for j in range(jobs)]}
        rows = [f"J{j},{m + 1},M{m},{j + m}" for j in range(jobs) for m in range(machines)]
        (self.folder / "large.yaml").write_text(json.dumps(shop))
        (self.folder / "large.csv").write_text("\n".join(["job,operation,resource,start", *rows]))
        self.jobshop("export large.yaml --plan large.csv -o large.html")
        self.open("large.html")
        self.assertIn("20,000 operations", self.text("#subtitle"))
        self.assertLess(self.value("document.querySelectorAll('*').length"), 1000)

        self.find("#chart").send_keys("0")
        count_boxes = "let boxes = 0; chartBrush.fill = () => boxes++; drawChart(); return boxes"
        self.assertIn(self.browser.execute_script(count_boxes), range(machines, 1000))
        self.find("#by-job").click()
        self.find("#search").send_keys("j1999", Keys.ENTER)
        self.assertEqual(self.text("#details strong"), "J1999 · 1")
        self.assertIn(self.browser.execute_script(count_boxes), range(1, 1000))


if __name__ == "__main__":
    main()
