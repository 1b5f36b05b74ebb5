// Random loads, inserts, deletes, layouts, snapshots and reopenings, against a plain set of quads.
// Pages hold a few rows, so they split and merge all the time.

#include <set>
#include <sstream>

#include <gtest/gtest.h>

#include "quadrille/quadrille.hpp"
#include "rdf/vocabulary.hpp"
#include "tests/support/files.hpp"
#include "tests/support/random.hpp"

namespace quadrille {
namespace {

std::string spell(const Quad& quad) {
  std::ostringstream text;
  text << quad;
  return text.str();
}

using QuadModel = std::map<std::string, Quad>;

Term numbered(std::string_view stem, std::uint64_t number) {
  return Term::iri("urn:" + std::string(stem) + std::to_string(number));
}

/// Subjects come in three families that mostly keep to their own class and properties.
Quad random_quad(testing::Random& random) {
  const std::uint64_t subject = random.below(24);
  const std::uint64_t family = random.one_in(12) ? random.below(3) : subject % 3;
  Quad quad{numbered("s", subject), numbered("p", 2 * family + random.below(4))};
  const std::uint64_t value = random.one_in(12) ? random.below(24) : subject;
  quad.object = value % 2 == 0 ? numbered("s", value) : Term::literal(value);
  if (family < 2 && random.one_in(4)) {
    quad.predicate = Term::iri(std::string(vocabulary::rdf_type));
    quad.object = numbered("Class", family);
  }
  if (random.one_in(3)) {
    quad.graph = numbered("g", random.below(2));
  }
  return quad;
}

bool matches(const Quad& quad, const QuadPattern& pattern) {
  const auto* name = std::get_if<Term>(&pattern.graph);
  return pattern.subject.value_or(quad.subject) == quad.subject &&
         pattern.predicate.value_or(quad.predicate) == quad.predicate &&
         pattern.object.value_or(quad.object) == quad.object &&
         (name != nullptr ? quad.graph == *name
                          : !quad.graph || std::holds_alternative<AnyGraph>(pattern.graph));
}

void expect_all_sixteen_patterns(const Snapshot& snapshot, const QuadModel& model,
                                 const Quad& example) {
  for (unsigned given = 0; given < 16; ++given) {
    const auto if_given = [&](unsigned bit, const Term& term) {
      return (given & bit) != 0 ? std::optional(term) : std::nullopt;
    };
    QuadPattern pattern{if_given(1, example.subject), if_given(2, example.predicate),
                        if_given(4, example.object)};
    if ((given & 8U) != 0) {
      pattern.graph = example.graph ? decltype(pattern.graph)(*example.graph) : DefaultGraph{};
    }
    std::multiset<std::string> expected;
    for (const auto& [text, quad] : model) {
      if (matches(quad, pattern)) {
        expected.insert(text);
      }
    }
    std::multiset<std::string> found;
    for (const Quad& quad : snapshot.find(pattern)) {
      found.insert(spell(quad));
    }
    ASSERT_EQ(found, expected) << "pattern " << given << " of " << example;
    ASSERT_EQ(snapshot.count(pattern), expected.size());
  }
}

/// Every statement has one home, and the columns' counts say so.
void expect_consistent_tables(const Snapshot& snapshot, const QuadModel& model) {
  const LayoutInfo layout = snapshot.tables();
  std::uint64_t in_tables = 0;
  for (const TableInfo& table : layout.tables) {
    in_tables += table.rdf_class ? table.rows : 0;
    for (const ColumnInfo& column : table.columns) {
      in_tables += column.values;
      ASSERT_LE(column.values + column.several, table.rows);
    }
  }
  ASSERT_NEAR(layout.coverage * static_cast<double>(model.size()), static_cast<double>(in_tables),
              0.01);
}

/// Any tables at all, whether or not they suit the data.
LayoutChoice random_layout(testing::Random& random) {
  if (random.one_in(2)) {
    return random.pick(std::array<LayoutChoice, 3>{SameLayout{}, Layout::automatic, Layout::none});
  }
  Schema schema;
  for (std::uint64_t index = random.below(3); index < 4; ++index) {
    TableDefinition& table = schema.tables.emplace_back();
    table.name = "t" + std::to_string(index);
    table.rdf_class = index < 2 ? std::optional(numbered("Class", 1 - index)) : std::nullopt;
    for (std::uint64_t property = random.below(4); property < 8; property += 1 + random.below(3)) {
      table.columns.push_back({"c" + std::to_string(property), numbered("p", property)});
    }
  }
  return schema;
}

void load_randomly(Store& store, QuadModel& model, testing::Random& random) {
  std::string document;
  for (std::uint64_t left = random.below(200); left > 0; --left) {
    const Quad quad = random_quad(random);
    model.emplace(spell(quad), quad);
    document += spell(quad) + '\n';
  }
  store.load(
      Input::text(document),
      {.format = RdfFormat::nquads, .layout = random_layout(random), .minimum_table_rows = 2});
}

void change_randomly(Transaction& transaction, QuadModel& model, testing::Random& random) {
  const std::uint64_t removals_in_ten = random.pick(std::array{1, 5, 9});
  for (std::uint64_t left = random.below(random.one_in(3) ? 120 : 5); left > 0; --left) {
    if (random.below(10) < removals_in_ten) {
      const Quad quad =
          model.empty() || random.one_in(4) ? random_quad(random) : random.pick(model).second;
      transaction.remove(quad);
      model.erase(spell(quad));
    } else {
      const Quad quad = random_quad(random);
      transaction.insert(quad);
      model.emplace(spell(quad), quad);
    }
  }
  if (random.one_in(15)) {
    const Term graph = numbered("g", random.below(2));
    transaction.drop_graph(graph);
    std::erase_if(model, [&](const auto& entry) { return entry.second.graph == graph; });
  }
}

TEST(StoreModel, AgreesWithASetOfQuads) {
  std::uint64_t cells = 0;
  std::uint64_t several = 0;
  for (std::uint64_t seed = 0; seed < testing::seed_count(8); ++seed) {
    SCOPED_TRACE("seed " + std::to_string(seed));
    testing::Random random(seed);
    const testing::ScratchDirectory scratch;
    const StoreOptions options{.memory = 1 << 20,
                               .page_rows = 2 + static_cast<unsigned>(seed % 4) * 3};
    std::optional<Store> store = Store::open(scratch.path(), options);
    QuadModel model;
    std::vector<std::pair<Snapshot, QuadModel>> snapshots;
    for (int round = 0; round < 40; ++round) {
      if (random.one_in(10)) {
        snapshots.clear();
        store.reset();
        store = Store::open(scratch.path(), options);
      }
      if (round == 1 || random.one_in(10)) {
        load_randomly(*store, model, random);
      } else if (random.one_in(12)) {
        store->optimize({.layout = random_layout(random), .minimum_table_rows = 2});
      }
      Transaction transaction = store->begin();
      QuadModel changed = model;
      change_randomly(transaction, changed, random);
      snapshots.emplace_back(transaction.snapshot(), changed);
      change_randomly(transaction, changed, random);
      if (!random.one_in(6)) {
        transaction.commit();
        model = changed;
      }
      ASSERT_EQ(store->check(), std::vector<std::string>());
      snapshots.emplace_back(store->snapshot(), model);
      for (const auto& [snapshot, then] : {snapshots.back(), random.pick(snapshots)}) {
        ASSERT_NO_FATAL_FAILURE(expect_all_sixteen_patterns(snapshot, then, random_quad(random)));
        ASSERT_NO_FATAL_FAILURE(expect_consistent_tables(snapshot, then));
      }
    }
    for (const TableInfo& table : store->snapshot().tables().tables) {
      for (const ColumnInfo& column : table.columns) {
        cells += column.values;
        several += column.several;
      }
    }
  }
  EXPECT_GT(cells, 0) << "the test must reach the property tables";
  EXPECT_GT(several, 0);
}

}  // namespace
}  // namespace quadrille
