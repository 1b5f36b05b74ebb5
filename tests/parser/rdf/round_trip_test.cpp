#include <random>
#include <sstream>

#include <gtest/gtest.h>

#include "datasets/generator.hpp"
#include "parser/rdf/writers/turtle_writer.hpp"
#include "parser/streams/owned_quad.hpp"
#include "rdf/vocabulary.hpp"
#include "tests/parser/rdf/reading.hpp"
#include "tests/support/manifest.hpp"

namespace quadrille::testing {
namespace {

/// Makes small datasets that are dense in lists, reifiers and cycles, sound and broken.
class DatasetMaker {
 public:
  DatasetMaker(std::uint32_t seed, RdfFormat format) : random_(seed), format_(format) {}

  std::vector<Quad> dataset() {
    for (std::uint32_t count = 1 + below(10); count > 0; --count) {
      graph_ =
          has_named_graphs(format_) && below(4) == 0 ? std::optional(resource()) : std::nullopt;
      add(resource(), property(), object(2));
    }
    std::shuffle(quads_.begin(), quads_.end(), random_);
    return quads_;
  }

 private:
  std::uint32_t below(std::uint32_t limit) { return random_() % limit; }
  static Term iri(std::string_view text) { return Term::iri(std::string(text)); }
  Term fresh() { return Term::blank_node("n" + std::to_string(++nodes_)); }

  Term resource() {
    return below(2) == 0 ? Term::blank_node("n" + std::to_string(below(nodes_ + 3)))
                         : iri("http://e/" + std::to_string(below(3)));
  }

  Term property() {
    constexpr std::string_view properties[] = {
        "http://e/p",          "http://e/p",         "http://e/a#é",         vocabulary::rdf_type,
        vocabulary::rdf_first, vocabulary::rdf_rest, vocabulary::rdf_reifies};
    return iri(properties[below(std::size(properties))]);
  }

  Term literal() {
    const std::string texts[] = {"",      "1",           "01",           "true",
                                 "1.0E0", " <a> & 'b' ", "\"\"\"\n\\\"", "\r\n\t😀\n"};
    const std::string& text = texts[below(std::size(texts))];
    const std::string_view datatypes[] = {vocabulary::xsd_string, vocabulary::xsd_integer,
                                          vocabulary::xsd_boolean, vocabulary::xsd_double};
    return below(3) == 0
               ? Term::language_literal(text, "en-GB", static_cast<Direction>(below(3)))
               : Term::typed_literal(text, std::string(datatypes[below(std::size(datatypes))]));
  }

  Term object(int depth) {
    const std::uint32_t choice = below(depth > 0 ? 7 : 2);
    if (choice < 2) {
      return choice == 0 ? resource() : literal();
    }
    if (choice == 2 && format_ != RdfFormat::jsonld) {
      return Term::triple(resource(), property(), object(depth - 1));
    }
    Term node = choice < 5 ? iri(vocabulary::rdf_nil) : fresh();
    for (std::uint32_t count = below(3); count > 0; --count) {
      if (choice < 5) {
        const Term rest = std::exchange(node, fresh());
        add(node, iri(vocabulary::rdf_rest), rest);
      }
      add(node, choice < 5 ? iri(vocabulary::rdf_first) : property(), object(depth - 1));
    }
    return node;
  }

  void add(const Term& subject, const Term& predicate, const Term& value) {
    if (below(10) != 0) {
      quads_.push_back({subject, predicate, value, graph_});
    }
    while (format_ != RdfFormat::jsonld && below(6) == 0) {
      const Term reifier = below(3) == 0 ? resource() : fresh();
      quads_.push_back(
          {reifier, iri(vocabulary::rdf_reifies), Term::triple(subject, predicate, value), graph_});
      if (below(2) == 0) {
        add(reifier, property(), object(0));
      }
    }
  }

  std::mt19937 random_;
  RdfFormat format_;
  std::optional<Term> graph_;
  std::uint32_t nodes_ = 0;
  std::vector<Quad> quads_;
};

class RoundTrip : public ::testing::TestWithParam<std::string> {
 protected:
  static RdfFormat format() { return rdf_format_named(GetParam()).value(); }
};

TEST_P(RoundTrip, KeepsRandomDatasetsAtEveryChunkSize) {
  for (std::uint32_t seed = 0; seed < 200; ++seed) {
    const std::vector<Quad> quads = DatasetMaker(seed, format()).dataset();
    const std::string text = write_quads(
        quads, format(), {.prefixes = {{"e", "http://e/"}}, .abbreviated = seed % 2 == 0});
    for (const std::size_t chunk_bytes : {std::size_t{1} + seed, std::size_t{1} << 16}) {
      ASSERT_TRUE(same_dataset(read_in_chunks(Input::text(text), {format()}, chunk_bytes), quads))
          << text;
    }
  }
}

TEST_P(RoundTrip, KeepsAGeneratedShop) {
  std::string shop;
  datasets::generate(
      {.products = 2,
       .syntax = has_named_graphs(format()) ? datasets::Syntax::trig : datasets::Syntax::turtle},
      [&](std::string_view piece) { shop += piece; });
  std::ostringstream out;
  convert_rdf(Input::text(shop), {}, out, format());
  const std::vector<Quad> quads = read_quads(Input::text(shop));
  for (const std::size_t chunk_bytes : {1, 333, 1 << 16}) {
    ASSERT_TRUE(same_dataset(read_in_chunks(Input::text(out.str()), {}, chunk_bytes), quads));
  }
}

INSTANTIATE_TEST_SUITE_P(EverySyntax, RoundTrip,
                         ::testing::Values("nt", "nq", "ttl", "trig", "rdf", "jsonld"),
                         [](const auto& syntax) { return syntax.param; });

TEST(TurtleLayout, FallsBackToLabelsAtAnyPoint) {
  for (std::uint32_t seed = 0; seed < 100; ++seed) {
    const std::vector<Quad> quads = DatasetMaker(seed, RdfFormat::trig).dataset();
    std::ostringstream out;
    const auto writer =
        syntax::make_turtle_writer(out, RdfFormat::trig, {}, std::size_t{seed} * 50);
    for (const Quad& quad : quads) {
      syntax::write_quad(*writer, quad);
    }
    writer->finish();
    ASSERT_TRUE(same_dataset(read_quads(Input::text(out.str())), quads)) << out.str();
  }
}

}  // namespace
}  // namespace quadrille::testing
