"""Themes, small windows, and what assistive technology is told."""

import re

from page_case import PageCase

QUERY = "SELECT * { ?product ex:title ?title; ex:madeBy ?maker; ex:price ?price }"


def luminance(colour):
    """As WCAG 2 defines it."""
    channels = [int(value) / 255 for value in re.findall(r"\d+", colour)[:3]]
    linear = [c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in channels]
    return sum(weight * c for weight, c in zip((0.2126, 0.7152, 0.0722), linear))


class Appearance(PageCase):
    def setUp(self):
        super().setUp()
        self.visit()

    def each_view(self):
        self.click("Query")
        for button in ("run", "analyze"):
            self.send(QUERY, button)
            yield button
        self.send("SELECT oops")
        yield "error"
        self.show_tables()
        yield "tables"

    def is_dark(self):
        return luminance(self.each("body", "getComputedStyle(it).backgroundColor")[0]) < 0.5

    def test_the_theme_follows_the_system_until_it_is_switched(self):
        self.assertFalse(self.is_dark())
        self.prefer("dark")
        self.assertTrue(self.is_dark())
        self.one("#theme").click()
        self.reload()
        self.assertFalse(self.is_dark())

    def test_text_has_enough_contrast_in_both_themes(self):
        colours = """(() => {
            const hasText = [...it.childNodes].some((node) => node.data?.trim());
            const fill = (each) => getComputedStyle(each).backgroundColor;
            let ground = it;
            while (fill(ground) === "rgba(0, 0, 0, 0)") ground = ground.parentElement;
            return hasText && it.checkVisibility() && [getComputedStyle(it).color, fill(ground)];
        })()"""
        for scheme in ("light", "dark"):
            self.prefer(scheme)
            for view in self.each_view():
                for pair in {tuple(pair) for pair in self.each("body *", colours) if pair}:
                    darker, lighter = sorted(map(luminance, pair))
                    self.assertGreaterEqual((lighter + 0.05) / (darker + 0.05), 4.5, (view, pair))

    def test_a_narrow_window_needs_no_sideways_scrolling(self):
        self.resize(340, 640)
        for view in self.each_view():
            self.assertEqual(self.each("html", "it.scrollWidth - it.clientWidth"), [0], view)
            clipped = self.each(".toolbar > *", "it.getBoundingClientRect().right > innerWidth")
            self.assertNotIn(True, clipped, view)

    def test_the_outcome_can_take_the_whole_window(self):
        self.send(QUERY)
        before = self.one("#output").size
        self.click("Enlarge")
        self.assertGreater(self.one("#output").size["height"], before["height"])
        self.assertGreater(self.one("#output").size["width"], before["width"])
        self.click("Enlarge")
        self.assertEqual(self.one("#output").size, before)

    def test_every_control_has_a_name(self):
        for view in self.each_view():
            tree = self.browser.execute_cdp_cmd("Accessibility.getFullAXTree", {})["nodes"]
            controls = [node for node in tree if node.get("role", {}).get("value")
                        in ("button", "link", "textbox", "searchbox")]
            self.assertGreater(len(controls), 5)
            self.assertEqual([node for node in controls if not node["name"]["value"]], [], view)
