// How the stores, the backup and the expected files were made, in a folder that had only `inputs`.

#include <cstdlib>
#include <fstream>
#include <string_view>

#include <quadrille/infer.hpp>
#include <quadrille/search.hpp>

#include "tests/compatibility/stores/description.hpp"
#include "tests/compatibility/stores/format-1/readings.hpp"

namespace quadrille::testing::format_1 {
namespace {

/// Small pages give little data deep trees, patches, and both parts of the term index.
Store open_library() {
  return Store::open("library", {.page_rows = 8});
}

void expect(const std::string& name, const Lines& lines) {
  std::ofstream file("expected/" + name);
  for (const std::string& line : lines) {
    file << line << '\n';
  }
}

void make_readings() {
  Store store = Store::open("readings");
  Transaction transaction = store.begin();
  for (const Quad& quad : readings()) {
    transaction.insert(quad);
  }
  transaction.commit();
  store.optimize({.layout = readings_layout()});
  expect("readings-tables.txt", table_lines(store.snapshot()));
}

/// The settings that the library does not have.
void make_notes() {
  Store store = Store::open("notes");
  store.load("inputs/notes.trig", {.layout = Layout::none});
  infer::set_rules(store, infer::Rules::shipped("transitive"), {.graphs = infer::Graphs::merged});
  search::index_text(store, {.properties = {Term::iri("http://example.org/title")}});
}

void load_library() {
  Store store = open_library();
  store.load("inputs/books.trig", {.layout = Schema::read(Input::file("inputs/layout.ttl"))});
  store.load("inputs/others.trig", {.layout = Layout::automatic});
  infer::set_rules(store, infer::Rules::read(Input::file("inputs/library.rules")),
                   {.max_rounds = 300, .max_computations = 40'000});
  search::index_text(store);
}

/// Ends the process with the store open, which leaves the last commits in the write-ahead log.
[[noreturn]] void change_library() {
  Store store = open_library();
  store.update(read_text(Input::file("inputs/first.ru")));
  store.update(read_text(Input::file("inputs/second.ru")));
  store.backup("library-backups");
  const Snapshot snapshot = store.snapshot();
  expect("library.nq", statement_lines(snapshot.asserted().find()));
  expect("library-inferences.nq", inference_lines(snapshot));
  expect("library-names.txt", name_lines(snapshot));
  expect("library-tables.txt", table_lines(snapshot));
  std::_Exit(0);
}

}  // namespace
}  // namespace quadrille::testing::format_1

int main() {
  namespace format_1 = quadrille::testing::format_1;
  std::filesystem::create_directory("expected");
  format_1::make_readings();
  format_1::make_notes();
  format_1::load_library();
  format_1::change_library();
}
