#pragma once

#include <string>
#include <string_view>
#include <vector>

#include <gmock/gmock.h>

#include "quadrille/quadrille.hpp"
#include "tests/support/files.hpp"

namespace quadrille::testing {

/// The IRI that `:name` stands for.
Term example(std::string_view name);

/// Options in which `:` is declared.
QueryOptions example_options();

/// Each row as its terms with spaces between: `:name`, a bare integer, `_` for any blank node, `-`
/// for no value, and N-Triples for the rest.
std::vector<std::string> rows_of(Solutions solutions);

/// Whether the statements are those of the TriG, in which `:` is declared, and none comes twice.
::testing::AssertionResult are_statements(Quads statements, std::string_view trig);

/// Matches a call that throws `Failure` with this in its message.
template <typename Failure>
auto fails_with(const std::string& text) {
  return ::testing::ThrowsMessage<Failure>(::testing::HasSubstr(text));
}

/// A test on a new store on disk. Its requests run under `options`.
class ExampleStoreTest : public ::testing::Test {
 protected:
  void load(std::string_view trig, const LoadOptions& load_options = {});
  void update(std::string_view request) { store.update(request, options); }
  [[nodiscard]] bool ask(std::string_view query) const { return store.ask(query, options); }
  [[nodiscard]] std::vector<std::string> rows(std::string_view query) const {
    return rows_of(store.select(query, options));
  }
  [[nodiscard]] ::testing::AssertionResult constructs(std::string_view query,
                                                      std::string_view trig) const {
    return are_statements(store.construct(query, options), trig);
  }
  [[nodiscard]] ::testing::AssertionResult holds(std::string_view trig) const {
    return are_statements(store.find(), trig);
  }
  /// Closes the store and opens it again.
  void reopen(const StoreOptions& store_options = {});

  ScratchDirectory scratch;
  Store store = Store::open(scratch / "store");
  QueryOptions options = example_options();
};

}  // namespace quadrille::testing
