"""The schema diagram."""

import itertools

from selenium.webdriver.common.action_chains import ActionChains

import documents
from page_case import PageCase
from servers import Server


def overlap(first, second):
    return (first["left"] < second["right"] and second["left"] < first["right"]
            and first["top"] < second["bottom"] and second["top"] < first["bottom"])


class Tables(PageCase):
    def columns(self, table):
        pair = "[it.querySelector('.name').textContent, it.querySelector('.type').textContent]"
        return dict(self.each(f".card[aria-label={table}] li:has(.name)", pair))

    def boxes(self):
        return self.each(".card", "it.getBoundingClientRect().toJSON()")

    def sample(self, table):
        self.show_tables()
        self.one(f".card[aria-label={table}] .sample").click()
        self.wait_until(lambda: self.one("#output").is_displayed(), "the query view")
        self.wait_for_outcome()

    def test_tables_are_drawn_with_their_references(self):
        self.visit()
        self.show_tables()
        self.assertCountEqual(self.texts(".card strong"),
                              ["product", "maker", "review", "depth_width", "tag"])
        self.assertEqual(self.texts("[aria-label=product] small"), ["250 rows · ex:Product"])
        self.assertEqual(self.columns("product"), {
            "colour": "langString", "made_by": "→ maker", "price": "integer",
            "size": "→ depth_width", "title": "string"})
        self.assertEqual(self.columns("review"), {"about": "→ product", "stars": "integer"})
        self.assertEqual(self.columns("tag"), {"subject": "→ product", "object": "string"})
        self.assertEqual(len(self.all(".reference")), 4)
        ActionChains(self.browser).move_to_element(self.one("[aria-label=maker]")).perform()
        self.assertCountEqual(self.texts(".card.lit strong"), ["maker", "product"])

    def test_one_click_queries_a_table_of_any_kind(self):
        self.visit()
        expected = {
            "product": ("100 rows", ["product", "made_by", "price", "size", "title", "colour"]),
            "depth_width": ("100 rows", ["depth_width", "depth", "width"]),
            "tag": ("100 rows", ["subject", "tag"]),
            "review": ("20 rows", ["graph", "review", "about", "stars"]),
        }
        for table, (count, columns) in expected.items():
            self.sample(table)
            self.assertEqual(self.text("#output h2"), count)
            self.assertCountEqual(self.texts("thead th"), columns)

    def test_a_hundred_tables_stay_readable(self):
        self.visit(self.started(Server(documents.many_tables())))
        self.show_tables()
        boxes = self.boxes()
        self.assertEqual(len(boxes), 100)
        self.assertFalse(any(overlap(*pair) for pair in itertools.combinations(boxes, 2)))
        self.assertGreater(boxes[0]["width"], 160)
        self.assertEqual(len(self.all(".reference")), 110)

        self.click("Fit")
        frame = self.each("#diagram", "it.getBoundingClientRect().toJSON()")[0]
        self.assertTrue(all(overlap(box, frame) for box in self.boxes()))
        fitted = self.boxes()[0]["width"]
        self.click("+")
        self.assertGreater(self.boxes()[0]["width"], fitted)

        self.one("#table-search").send_keys("field21")
        self.wait_until(lambda: self.texts(".card strong") == ["kind21"], "one table")
        self.assertEqual(self.texts(".matched .name"), ["field21"])
        self.one("[aria-label='Show kind21 with its neighbours']").click()
        self.assertCountEqual(self.texts(".card strong"), ["kind10", "kind21", "kind42", "kind43"])
        self.click("All tables")
        self.assertEqual(len(self.boxes()), 100)
