#pragma once

#include <string>
#include <vector>

#include <quadrille/quadrille.hpp>

// What the store `readings` was made from, and so what it must hold.
namespace quadrille::testing::format_1 {

inline Schema readings_layout() {
  using Kind = ValueDefinition::Kind;
  return {
      .tables = {{.name = "reading",
                  .rdf_class = Term::iri("urn:Reading"),
                  .columns = {{.name = "year", .property = Term::iri("urn:year"), .not_null = true},
                              {.name = "value", .property = Term::iri("urn:value")},
                              {.name = "after",
                               .property = Term::iri("urn:after"),
                               .values = {.kind = Kind::resource, .references = "reading"}}},
                  .strict = true}},
      .closed = true};
}

/// More than a page of rows, whose columns have a stride, several frames and empty cells.
inline std::vector<Quad> readings() {
  const std::string xsd = "http://www.w3.org/2001/XMLSchema#";
  const auto reading = [](int number) {
    return Term::iri("urn:reading:" + std::to_string(number));
  };
  std::vector<Quad> quads;
  for (int number = 0; number < 1500; ++number) {
    const Term subject = reading(number);
    const std::string digits = std::to_string(number * number % 1009);
    const std::vector values{Term::literal(number * 7919), Term::literal("about " + digits),
                             Term::typed_literal(digits + ".25", xsd + "decimal")};
    quads.push_back({subject, Term::iri("http://www.w3.org/1999/02/22-rdf-syntax-ns#type"),
                     Term::iri("urn:Reading")});
    quads.push_back({subject, Term::iri("urn:year"),
                     Term::typed_literal(std::to_string(1000 + number) + "-01-01", xsd + "date")});
    quads.push_back({subject, Term::iri("urn:value"), values[number % 3]});
    if (number % 50 == 1) {
      quads.push_back({subject, Term::iri("urn:after"), reading(number - 1)});
    }
  }
  return quads;
}

}  // namespace quadrille::testing::format_1
