// Queries of the Berlin SPARQL Benchmark, and their translations into SQL.

#include "tests/extensions/sql/sql_test.hpp"
#include "tests/support/files.hpp"

namespace quadrille::testing {
namespace {

struct Translation {
  std::string name;
  std::string sparql;
  std::string sql;
};

/// `%` stands for the namespace of the instances, and `$` for that of the countries.
const std::vector<Translation> explore_queries = {
    {"1",
     R"(SELECT DISTINCT ?product ?label { ?product rdfs:label ?label ; a <%ProductType1> ;
          bsbm:productFeature <%ProductFeature3>, <%ProductFeature8> ;
          bsbm:productPropertyNumeric1 ?value FILTER (?value > 136) } ORDER BY ?label LIMIT 10)",
     R"(SELECT DISTINCT p.subject, label FROM product p JOIN type t USING (subject)
          JOIN has_product_feature a USING (subject) JOIN has_product_feature b USING (subject)
        WHERE t.object = '%ProductType1' AND a.object = '%ProductFeature3'
          AND b.object = '%ProductFeature8' AND product_property_numeric1 > 136
        ORDER BY label LIMIT 10)"},
    {"2",
     R"(SELECT ?label ?comment ?maker ?feature ?text1 ?text2 ?text3 ?number1 ?number2 ?text4 ?text5
               ?number4 {
          <%dataFromProducer6/Product272> rdfs:label ?label ; rdfs:comment ?comment ;
            bsbm:producer ?p ; dc:publisher ?p ; bsbm:productFeature [ rdfs:label ?feature ] ;
            bsbm:productPropertyTextual1 ?text1 ; bsbm:productPropertyTextual2 ?text2 ;
            bsbm:productPropertyTextual3 ?text3 ; bsbm:productPropertyNumeric1 ?number1 ;
            bsbm:productPropertyNumeric2 ?number2 . ?p rdfs:label ?maker
          OPTIONAL { <%dataFromProducer6/Product272> bsbm:productPropertyTextual4 ?text4 }
          OPTIONAL { <%dataFromProducer6/Product272> bsbm:productPropertyTextual5 ?text5 }
          OPTIONAL { <%dataFromProducer6/Product272> bsbm:productPropertyNumeric4 ?number4 } })",
     R"(SELECT p.label, p.comment, m.label, f.label, product_property_textual1,
          product_property_textual2, product_property_textual3, product_property_numeric1,
          product_property_numeric2, product_property_textual4, product_property_textual5,
          product_property_numeric4
        FROM product p JOIN producer m ON m.subject = p.producer AND m.subject = p.publisher
          JOIN has_product_feature has ON has.subject = p.subject
          JOIN product_feature f ON f.subject = has.object
        WHERE p.subject = '%dataFromProducer6/Product272')"},
    {"5",
     R"(SELECT DISTINCT ?product ?label {
          <%dataFromProducer6/Product272> bsbm:productFeature ?feature ;
            bsbm:productPropertyNumeric1 ?first ; bsbm:productPropertyNumeric2 ?second .
          ?product rdfs:label ?label ; bsbm:productFeature ?feature ;
            bsbm:productPropertyNumeric1 ?near1 ; bsbm:productPropertyNumeric2 ?near2
          FILTER (?product != <%dataFromProducer6/Product272> && ?near1 < ?first + 120 &&
                  ?near1 > ?first - 120 && ?near2 < ?second + 170 && ?near2 > ?second - 170)
        } ORDER BY ?label LIMIT 5)",
     R"(SELECT DISTINCT p.subject, p.label
        FROM product o JOIN has_product_feature a ON a.subject = o.subject
          JOIN has_product_feature b ON b.object = a.object JOIN product p ON p.subject = b.subject
        WHERE o.subject = '%dataFromProducer6/Product272' AND p.subject <> o.subject
          AND p.product_property_numeric1 < o.product_property_numeric1 + 120
          AND p.product_property_numeric1 > o.product_property_numeric1 - 120
          AND p.product_property_numeric2 < o.product_property_numeric2 + 170
          AND p.product_property_numeric2 > o.product_property_numeric2 - 170
        ORDER BY p.label LIMIT 5)"},
    {"8",
     R"(SELECT ?title ?text ?date ?reviewer ?name ?rating1 ?rating2 ?rating3 ?rating4 {
          ?review bsbm:reviewFor <%dataFromProducer12/Product578> ; dc:title ?title ;
            rev:text ?text ; bsbm:reviewDate ?date ; rev:reviewer ?reviewer .
          ?reviewer foaf:name ?name FILTER langMatches(lang(?text), "EN")
          OPTIONAL { ?review bsbm:rating1 ?rating1 } OPTIONAL { ?review bsbm:rating2 ?rating2 }
          OPTIONAL { ?review bsbm:rating3 ?rating3 } OPTIONAL { ?review bsbm:rating4 ?rating4 }
        } ORDER BY DESC(?date) LIMIT 20)",
     R"(SELECT title, text, review_date, reviewer, name, rating1, rating2, rating3, rating4
        FROM review r JOIN person p ON p.subject = reviewer JOIN quads q ON q.subject = r.subject
        WHERE review_for = '%dataFromProducer12/Product578'
          AND q.predicate = 'http://purl.org/stuff/rev#text' AND q.language = 'en'
        ORDER BY review_date DESC LIMIT 20)"},
    {"10",
     R"(SELECT DISTINCT ?offer ?price {
          ?offer bsbm:product <%dataFromProducer7/Product296> ; bsbm:vendor ?vendor ;
            dc:publisher ?vendor ; bsbm:deliveryDays ?days ; bsbm:price ?price ; bsbm:validTo ?date .
          ?vendor bsbm:country <$US>
          FILTER (?days <= 3 && ?date > "2008-06-20T00:00:00"^^xsd:dateTime)
        } ORDER BY xsd:double(str(?price)) LIMIT 10)",
     R"(SELECT DISTINCT o.subject, price
        FROM offer o JOIN vendor v ON v.subject = o.vendor AND v.subject = o.publisher
        WHERE product = '%dataFromProducer7/Product296' AND country = '$US'
          AND delivery_days <= 3 AND valid_to > '2008-06-20T00:00:00'
        ORDER BY CAST(price AS REAL) LIMIT 10)"},
};

/// Their SPARQL is in perf/queries/analytics.
const std::map<std::string, std::string> analytics_queries = {
    {"by-month",
     R"(SELECT strftime('%Y', review_date) + 0, strftime('%m', review_date) + 0, count(*)
                    FROM review GROUP BY 1, 2)"},
    {"star-filter", R"(SELECT vendor, count(*), sum(delivery_days) FROM offer
                       WHERE delivery_days <= 4 AND valid_from >= '2008-03-01T00:00:00'
                         AND valid_to < '2008-07-01T00:00:00' GROUP BY vendor)"},
    // In SPARQL, one unbound value leaves MAX unbound.
    {"star-optional", R"(SELECT count(rating1), count(rating2),
                           iif(count(rating3) = count(*), max(rating3), NULL) FROM review)"},
    {"snowflake", R"(SELECT m.country, v.country, count(*)
                     FROM offer o JOIN product p ON p.subject = o.product
                       JOIN producer m ON m.subject = p.producer
                       JOIN vendor v ON v.subject = o.vendor GROUP BY 1, 2)"},
    {"many-to-many", R"(SELECT f.object, sum(rating1) AS total
                        FROM has_product_feature f JOIN review ON review_for = f.subject
                        WHERE rating1 IS NOT NULL GROUP BY 1 ORDER BY total DESC, 1 LIMIT 20)"},
    {"not-exists", R"(SELECT count(*) FROM offer WHERE NOT EXISTS
                        (SELECT * FROM review WHERE review_for = product AND rating1 = 10))"},
    {"count-by-predicate", "SELECT predicate, count(*) FROM quads GROUP BY predicate"},
};

std::string with_namespaces(const std::string& query) {
  std::string text;
  for (const char character : query) {
    text += character == '%'   ? "http://www4.wiwiss.fu-berlin.de/bizer/bsbm/v01/instances/"
            : character == '$' ? "http://downlode.org/rdf/iso-3166/countries#"
                               : std::string(1, character);
  }
  return text;
}

/// As rows_of() has them. The only numbers in these answers are integers.
Lines sparql_rows(const Store& store, const std::string& query) {
  const Prefixes prefixes = {{"bsbm", "http://www4.wiwiss.fu-berlin.de/bizer/bsbm/v01/vocabulary/"},
                             {"dc", "http://purl.org/dc/elements/1.1/"},
                             {"foaf", "http://xmlns.com/foaf/0.1/"},
                             {"rev", "http://purl.org/stuff/rev#"}};
  Lines lines;
  for (const Solution& solution : store.select(query, {.parse = {.prefixes = prefixes}})) {
    std::string& line = lines.emplace_back();
    for (const std::optional<Term>& term : solution.values()) {
      line += line.empty() ? "" : "|";
      line += !term                                    ? "NULL"
              : term->datatype().ends_with("#integer") ? term->value()
                                                       : '\'' + term->value() + '\'';
    }
  }
  return lines;
}

TEST(SqlOnBsbm, GivesTheRowsThatSparqlDoes) {
  const auto sample = shared_path("bsbm/sample.ttl.gz");
  if (!sample) {
    GTEST_SKIP() << "the BSBM sample is absent";
  }
  Store store = Store::in_memory();
  store.load(*sample);
  sql::Connection connection(store);
  const auto compare = [&](const Translation& query) {
    SCOPED_TRACE(query.name);
    const Lines expected = sorted(sparql_rows(store, query.sparql));
    EXPECT_FALSE(expected.empty());
    EXPECT_EQ(sorted(rows_of(connection, query.sql)), expected);
  };
  for (const auto& [name, sparql, sql] : explore_queries) {
    compare({"explore " + name, with_namespaces(sparql), with_namespaces(sql)});
  }
  for (const auto& [name, sql] : analytics_queries) {
    compare({name, read_file(source_directory() / "perf/queries/analytics" / (name + ".rq")), sql});
  }
}

}  // namespace
}  // namespace quadrille::testing
