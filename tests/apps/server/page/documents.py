"""The data that the page is tested on."""

PREFIXES = """
PREFIX ex: <http://example.org/>
PREFIX xsd: <http://www.w3.org/2001/XMLSchema#>
"""

# It would leave an element behind, and ask for a file, if it were ever taken for markup.
MARKUP = "</td><img src=injected onerror=alert(1) class=injected>&amp;"

# Each takes far longer than any test waits, and has no solution.
ENDLESS_PATTERN = """
  ?a ?p ?b . ?c ?q ?d . ?e ?r ?f . ?g ?s ?h
  FILTER(STRLEN(CONCAT(STR(?b), STR(?d), STR(?f), STR(?h))) < 0)
"""


def shop():
    """250 products by 12 makers, with tags, blank nodes for sizes, and reviews in a named graph."""
    lines = [PREFIXES]
    for maker in range(12):
        lines.append(f'ex:maker{maker} a ex:Maker; ex:name "Maker {maker}" .')
    for product in range(250):
        colour = 'ex:colour "red"@en;' if product % 2 else ""
        lines.append(f"""
            ex:product{product} a ex:Product; ex:title "Product {product}"; ex:price {product};
              {colour} ex:madeBy ex:maker{product % 12}; ex:tag "new", "tag {product}";
              ex:size [ ex:width {product}; ex:depth 2 ] .""")
    for review in range(20):
        lines.append(f"""ex:reviews {{
            ex:review{review} a ex:Review; ex:about ex:product{review}; ex:stars 5 }}""")
    return "\n".join(lines)


def many_tables():
    """100 classes. Each refers to the one with half its number, and every tenth to the last."""
    lines = [PREFIXES]
    for table in range(100):
        for row in range(10):
            extra = f"; ex:owner ex:r99_{row}" if table % 10 == 0 else ""
            lines.append(f"""ex:r{table}_{row} a ex:Kind{table}; ex:field{table} {row};
                ex:parent ex:r{table // 2}_{row} {extra} .""")
    return "\n".join(lines)


# An IRI cannot hold angle brackets, but it can hold what becomes them.
HOSTILE_NAMESPACE = "http://example.org/&lt;img/src='injected'&gt;/"

HOSTILE = f"""{PREFIXES}
PREFIX odd: <{HOSTILE_NAMESPACE}>
PREFIX constructor: <javascript:alert(1)//>
odd:thing a odd:Class; odd:note "{MARKUP}"; odd:link constructor:go .
"""

HOSTILE_LAYOUT = f"""
PREFIX r3m: <http://ontoaccess.org/r3m#>
PREFIX odd: <{HOSTILE_NAMESPACE}>
[] a r3m:TableMap; r3m:hasTableName "{MARKUP}"; r3m:mapsToClass odd:Class;
  <urn:quadrille:strict> true;
  r3m:hasAttribute [ r3m:hasAttributeName "}} {MARKUP}"; r3m:mapsToDataProperty odd:note ],
                   [ r3m:hasAttributeName "link"; r3m:mapsToObjectProperty odd:link ] .
"""
