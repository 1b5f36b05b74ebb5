#include "tests/reliability/ledger/ledger.hpp"

#include <algorithm>
#include <sstream>
#include <stdexcept>

#include "tests/support/random.hpp"

namespace quadrille::testing::ledger {
namespace {

/// A transaction removes what is this many steps old, or older.
constexpr std::uint64_t lifetime = 5;

std::string incompressible_text(Random& random, std::size_t size) {
  std::string text(size, ' ');
  std::generate(text.begin(), text.end(), [&] { return 'a' + random.below(26); });
  return text;
}

std::vector<Quad> statements_of(std::uint64_t step) {
  Random random(step);
  std::vector<Quad> quads;
  const std::uint64_t entries = is_load(step) ? 100 : 1 + random.below(12);
  for (std::uint64_t entry = 0; entry < entries; ++entry) {
    const Term subject = Term::iri("urn:entry:" + std::to_string(random.bits()));
    std::optional<Term> graph;
    if (random.one_in(3)) {
      graph = Term::iri("urn:graph:" + std::to_string(random.below(3)));
    }
    quads.push_back({subject, Term::iri("urn:step"), Term::literal(step), graph});
    quads.push_back(
        {subject, Term::iri("urn:note"), Term::literal(incompressible_text(random, 1000)), graph});
  }
  return quads;
}

std::string line_of(const Quad& quad) {
  std::ostringstream line;
  line << quad << '\n';
  return line.str();
}

std::vector<std::string> lines_after(std::uint64_t last) {
  const std::uint64_t live_steps = std::min(last, is_load(last) ? lifetime + 1 : lifetime);
  std::vector<std::string> lines;
  for (std::uint64_t step = last - live_steps + 1; step <= last; ++step) {
    for (const Quad& quad : statements_of(step)) {
      lines.push_back(line_of(quad));
    }
  }
  return lines;
}

}  // namespace

StoreOptions options(OpenMode mode) {
  return {.mode = mode, .memory = 1 << 20, .threads = 1, .page_rows = 32};
}

Input document(std::uint64_t step) {
  std::string text;
  for (const Quad& quad : statements_of(step)) {
    text += line_of(quad);
  }
  return Input::text(std::move(text), "step.nq");
}

void commit(Transaction transaction, std::uint64_t step) {
  for (const Quad& quad : statements_of(step)) {
    transaction.insert(quad);
  }
  for (std::uint64_t age = lifetime; age <= lifetime + 1 && age < step; ++age) {
    for (const Quad& quad : statements_of(step - age)) {
      transaction.remove(quad);
    }
  }
  transaction.commit();
}

void take_step(Store& store, std::uint64_t step) {
  if (is_load(step)) {
    store.load(document(step));
  } else {
    commit(store.begin(), step);
  }
}

void advance(const std::filesystem::path& store, std::uint64_t last) {
  Store writer = Store::open(store, options());
  for (std::uint64_t step = last_step(writer.snapshot()) + 1; step <= last; ++step) {
    take_step(writer, step);
  }
}

std::uint64_t last_step(const Snapshot& snapshot) {
  std::uint64_t last = 0;
  for (const Quad& quad : snapshot.find({.predicate = Term::iri("urn:step")})) {
    last = std::max<std::uint64_t>(last, std::stoull(quad.object.value()));
  }
  return last;
}

std::uint64_t audit(const Snapshot& snapshot) {
  const std::uint64_t last = last_step(snapshot);
  std::vector<std::string> expected = lines_after(last);
  std::vector<std::string> found;
  for (const Quad& quad : snapshot.find()) {
    found.push_back(line_of(quad));
  }
  std::sort(expected.begin(), expected.end());
  std::sort(found.begin(), found.end());
  if (found != expected) {
    throw std::logic_error("the statements are not those after step " + std::to_string(last));
  }
  return last;
}

std::uint64_t audit(const std::filesystem::path& store, OpenMode mode) {
  const Store opened = Store::open(store, options(mode));
  if (const std::vector<std::string> problems = opened.check(); !problems.empty()) {
    throw std::logic_error("the check fails: " + problems.front());
  }
  return audit(opened.snapshot());
}

}  // namespace quadrille::testing::ledger
