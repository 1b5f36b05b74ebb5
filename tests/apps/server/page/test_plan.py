"""The plan as a tree."""

import json
import urllib.parse

from page_case import PageCase, shop

JOIN = """PREFIX ex: <http://example.org/>
SELECT ?name (COUNT(*) AS ?n) { { ?p ex:madeBy ?m } UNION { ?p ex:about ?m } ?m ex:name ?name }
GROUP BY ?name"""


def shape(node):
    return [node["name"], [shape(each) for each in node["inputs"]]]


def operator(name, seconds, *inputs, estimated=1, actual=1):
    return {"name": name, "detail": "", "estimated_rows": estimated, "actual_rows": actual,
            "seconds": seconds, "inputs": list(inputs)}


class Plan(PageCase):
    def setUp(self):
        super().setUp()
        self.visit()

    def drawn_shape(self):
        return self.browser.execute_script("""
            const shape = (item) => [item.querySelector("h3").textContent,
                                     [...item.querySelectorAll(":scope > ul > li")].map(shape)];
            return shape(document.querySelector(".plan li"));""")

    def draw(self, plan):
        """Times differ from run to run, so the tests of what is made of them bring their own."""
        self.browser.execute_async_script("""
            const [plan, done] = arguments;
            import(new URL("assets/plan/plan_view.js", location)).then(({ planView }) => {
              document.getElementById("output").replaceChildren(...planView(plan));
              done();
            });""", plan)

    def test_explain_draws_the_tree_with_estimates(self):
        self.send(JOIN, button="explain")
        parameters = urllib.parse.urlencode({"query": JOIN, "explain": "plan"})
        self.assertEqual(self.drawn_shape(), shape(json.loads(shop().get(f"/sparql?{parameters}"))))
        for footer in self.texts(".operator footer"):
            self.assertRegex(footer, r"^[\d,]+ rows? estimated$")
        self.assertEqual(self.all(".time"), [])

    def test_analyze_adds_rows_and_times(self):
        self.send(JOIN, button="analyze")
        self.assertEqual(self.texts(".actual")[0], "12 rows")
        self.assertIn("250 rows", self.texts(".actual"))
        self.assertEqual(len(self.all(".time")), len(self.all(".operator")))
        for time in self.texts(".time"):
            self.assertRegex(time, r"[\d.]+ m?s (· \d+%|with inputs)$")

    def test_a_bad_estimate_stands_out(self):
        self.send("SELECT * { ?s ?p ?o FILTER(STRLEN(STR(?o)) < 0) }", button="analyze")
        self.assertEqual(self.texts(".operator:has(.badge) h3"), ["Filter"])
        self.one(".finding:not(.costly)").click()
        self.assertIn("× fewer", self.focused().text)

    def test_an_operator_is_charged_only_its_own_time(self):
        probe = operator("Filter", 0.6, operator("IndexScan", 0.05))
        join = operator("HashJoin", 0.15, probe, operator("TableScan", 0.1))
        self.draw(operator("Group", 1.0, join))
        self.assertEqual(self.texts(".time"), [
            "200 ms · 20%", "50 ms · 5%", "600 ms · 60%", "50 ms · 5%", "100 ms · 10%"])
        self.assertEqual(self.texts(".operator.costly h3"), ["Filter"])
        self.assertEqual(self.texts(".finding"), ["Slowest: Filter, 600 ms"])

    def test_a_time_that_cannot_be_told_apart_is_said_to_be_shared(self):
        self.draw(operator("Group", 0.3, operator("TableScan", 0.5)))
        self.assertEqual(self.texts(".time"), ["300 ms with inputs", "500 ms · 100%"])

    def test_stopping_at_a_limit_is_no_bad_estimate(self):
        scan = operator("IndexScan", 0, estimated=5000, actual=10)
        self.draw(operator("Slice", 0, scan))
        self.assertEqual(self.texts(".operator .badge"), [])
        self.draw(operator("Slice", 0, operator("Sort", 0, scan)))
        self.assertEqual(self.texts(".operator .badge"), ["500× fewer"])
