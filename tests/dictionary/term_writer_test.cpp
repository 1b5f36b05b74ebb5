#include "dictionary/term_writer.hpp"

#include <unordered_map>

#include <gtest/gtest.h>

#include "dictionary/triple_term_finder.hpp"
#include "tests/support/files.hpp"
#include "tests/support/random.hpp"

namespace quadrille::dictionary {
namespace {

class Dictionary : public ::testing::Test {
 protected:
  /// Commits whatever `add` interns.
  void commit(const std::function<void(TermWriter&)>& add, std::size_t memory = 1 << 24) {
    storage::Draft draft(*state, 1 << 20);
    TermWriter writer(draft, {memory, scratch.path()});
    add(writer);
    writer.finish();
    state = draft.commit();
  }

  testing::ScratchDirectory scratch;
  std::shared_ptr<const storage::State> state = std::make_shared<const storage::State>(
      std::make_shared<storage::Database>(storage::DatabaseOptions{.page_rows = 16}),
      storage::Root());
};

Term random_term(testing::Random& random) {
  std::string text = std::to_string(random.below(400));
  if (random.one_in(20)) {
    text.append(random.below(3) * 9000, '\0');
  }
  switch (random.below(8)) {
    case 0:
      return Term::iri("http://example.org/" + text);
    case 1:
      return Term::blank_node(text);
    case 2:
      return Term::literal(random.one_in(50) ? "" : text);
    case 3:
      return Term::language_literal(text, random.one_in(2) ? "en-GB" : "de",
                                    static_cast<Direction>(random.below(3)));
    case 4:
      return Term::typed_literal(text, "urn:type:" + std::to_string(random.below(3)));
    case 5:
      return Term::typed_literal("0" + text, "http://www.w3.org/2001/XMLSchema#integer");
    case 6:
      return Term::triple(Term::iri("urn:s"), Term::iri("urn:p"), random_term(random));
    default:
      return Term::iri(text);
  }
}

TEST_F(Dictionary, GivesEachTermOneIdAndBackExactly) {
  testing::Random random(1);
  std::unordered_map<Term, Id> ids;
  for (int round = 0; round < 30; ++round) {
    // With so little memory, the larger rounds spill their terms.
    commit(
        [&](TermWriter& writer) {
          for (std::uint64_t left = random.below(round % 5 == 0 ? 3000 : 10); left > 0; --left) {
            const Term term = random_term(random);
            const Id id =
                writer.intern(rdf::view_of(term), {Origin::Role::object, Id{random.below(4)}});
            ASSERT_EQ(ids.try_emplace(term, id).first->second, id) << term;
          }
        },
        20'000);
  }
  TermReader reader(*state);
  std::vector<std::pair<rdf::TermView, const Term*>> views;
  for (const auto& [term, id] : ids) {
    ASSERT_EQ(reader.term(id).to_string(), term.to_string());
    ASSERT_EQ(reader.find(term), id) << term;
    views.emplace_back(reader.view(id), &term);
  }
  for (const auto& [view, term] : views) {
    ASSERT_EQ(rdf::to_term(view), *term);
  }
  EXPECT_EQ(reader.find(Term::iri("urn:absent")), no_id);
}

TEST_F(Dictionary, LanguageTagsMatchInAnyCaseAndKeepTheirFirstSpelling) {
  Id id = no_id;
  commit([&](TermWriter& writer) {
    id = writer.intern({.value = "colour", .language = "en-GB"}, {});
  });
  TermReader reader(*state);
  EXPECT_EQ(reader.find(Term::language_literal("colour", "EN-gb")), id);
  EXPECT_EQ(reader.term(id).language(), "en-GB");
  EXPECT_EQ(reader.view_without_text(id).language, "en-GB");
}

TEST_F(Dictionary, NumbersTermsOfOneOriginConsecutivelyAcrossCommits) {
  std::vector<Id> titles;
  for (int round = 0; round < 50; ++round) {
    commit([&](TermWriter& writer) {
      const std::string number = std::to_string(round);
      titles.push_back(writer.intern({.value = "title " + number}, {Origin::Role::object, Id{10}}));
      writer.intern({.value = "text " + number}, {Origin::Role::object, Id{11}});
    });
  }
  EXPECT_EQ(bits_of(titles.back()) - bits_of(titles.front()), titles.size() - 1);
  EXPECT_EQ(state->root().table(text_pages_shape.number).rows, 2);
}

TEST_F(Dictionary, FindsTripleTermsByAnyOfTheirParts) {
  const std::array nodes{Term::iri("urn:a"), Term::iri("urn:b")};
  commit([&](TermWriter& writer) {
    for (unsigned bits = 0; bits < 8; ++bits) {
      const Term triple = Term::triple(nodes[bits & 1U], nodes[bits >> 1U & 1U], nodes[bits >> 2U]);
      writer.intern(rdf::view_of(triple), {});
    }
  });
  TermReader reader(*state);
  TripleTermFinder finder(*state);
  const TripleIds parts{reader.find(nodes[0]), reader.find(nodes[1]), reader.find(nodes[1])};
  for (unsigned given = 0; given < 8; ++given) {
    TripleIds pattern{};
    for (unsigned part = 0; part < 3; ++part) {
      pattern[part] = (given >> part & 1U) != 0 ? parts[part] : no_id;
    }
    ASSERT_EQ(finder.find(pattern), 8 >> std::popcount(given));
    const std::array<Id, 4> found = finder.at(0);
    EXPECT_EQ(reader.triple_parts(found[3]), (TripleIds{found[0], found[1], found[2]}));
    for (unsigned part = 0; part < 3; ++part) {
      EXPECT_TRUE(pattern[part] == no_id || pattern[part] == found[part]);
    }
  }
}

}  // namespace
}  // namespace quadrille::dictionary
