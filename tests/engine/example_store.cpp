#include "tests/engine/example_store.hpp"

#include "tests/support/isomorphism.hpp"
#include "tests/support/manifest.hpp"

namespace quadrille::testing {
namespace {

constexpr std::string_view example_namespace = "http://example.org/";

Input example_document(std::string_view trig) {
  return Input::text("PREFIX : <" + std::string(example_namespace) + ">\n" + std::string(trig),
                     "example.trig");
}

std::string abbreviated(const Term& term) {
  if (term.is_triple()) {
    const Triple& parts = term.as_triple();
    return "<<( " + abbreviated(parts.subject) + ' ' + abbreviated(parts.predicate) + ' ' +
           abbreviated(parts.object) + " )>>";
  }
  if (term.is_blank_node()) {
    return "_";
  }
  if (term.is_iri() && term.value().starts_with(example_namespace)) {
    return ':' + term.value().substr(example_namespace.size());
  }
  return term.datatype() == Term::literal(0).datatype() ? term.value() : term.to_string();
}

}  // namespace

Term example(std::string_view name) {
  return Term::iri(std::string(example_namespace) + std::string(name));
}

QueryOptions example_options() {
  return {.parse = {.prefixes = {{"", std::string(example_namespace)}}}};
}

std::vector<std::string> rows_of(Solutions solutions) {
  std::vector<std::string> rows;
  for (const Solution& solution : solutions) {
    std::string& row = rows.emplace_back();
    for (const std::optional<Term>& value : solution.values()) {
      row += row.empty() ? "" : " ";
      row += value ? abbreviated(*value) : "-";
    }
  }
  return rows;
}

::testing::AssertionResult are_statements(Quads statements, std::string_view trig) {
  const std::vector<Quad> expected = read_quads(example_document(trig));
  std::vector<Quad> actual;
  for (const Quad& quad : statements) {
    actual.push_back(quad);
  }
  if (actual.size() == expected.size() && are_isomorphic(actual, expected)) {
    return ::testing::AssertionSuccess();
  }
  return ::testing::AssertionFailure() << "got these " << actual.size() << ":\n"
                                       << describe(actual);
}

void ExampleStoreTest::load(std::string_view trig, const LoadOptions& load_options) {
  store.load(example_document(trig), load_options);
}

void ExampleStoreTest::reopen(const StoreOptions& store_options) {
  store = Store::in_memory();
  store = Store::open(scratch / "store", store_options);
}

}  // namespace quadrille::testing
