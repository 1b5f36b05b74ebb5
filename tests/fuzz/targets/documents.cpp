// The four targets that read RDF. Each reads its document whole and in small chunks, writes the
// statements in some syntax, and reads that.

#include <array>
#include <sstream>

#include "parser/rdf/document_reader.hpp"
#include "parser/rdf/writing.hpp"
#include "parser/sparql/turtle_statements.hpp"
#include "parser/streams/owned_quad.hpp"
#include "quadrille/changeset.hpp"
#include "rdf/ascii.hpp"
#include "rdf/well_formed.hpp"
#include "tests/fuzz/targets/promise.hpp"
#include "tests/fuzz/targets/sample.hpp"
#include "tests/fuzz/targets/targets.hpp"
#include "tests/support/isomorphism.hpp"

namespace quadrille::testing {
namespace {

constexpr const char* example_base = "http://example.org/a/b";
constexpr std::size_t large_chunk_bytes = 8192;
/// Comparing datasets with many blank nodes takes far longer than reading them.
constexpr std::size_t max_compared_quads = 64;

struct Reading final : syntax::QuadSink {
  Reading() = default;
  Reading(std::string_view text, const ReadOptions& options, std::size_t chunk_bytes) {
    const Input input = Input::text(std::string(text));
    try {
      syntax::DocumentReader reader(input, options, chunk_bytes);
      while (const std::optional<syntax::Chunk> chunk = reader.next_chunk()) {
        chunk->parse(*this);
      }
      prefixes = reader.prefixes();
    } catch (const Error& error) {
      refusal = error.what();
      check_message(refusal);
    }
  }

  void quad(const rdf::QuadView& view) override {
    const auto fault = rdf::why_malformed(quads.emplace_back(syntax::to_quad(view)));
    promise(!fault, "what is read is RDF", fault.value_or(""));
  }
  void skipped(const SyntaxError& error) override { omissions += error.what(); }

  std::vector<Quad> quads;
  Prefixes prefixes;
  std::string refusal;
  std::string omissions;
};

void check_same(const Reading& first, const Reading& second, std::string_view what,
                const std::string& text = "") {
  const bool is_same = first.refusal.empty() == second.refusal.empty() &&
                       (!first.refusal.empty() || first.quads.size() > max_compared_quads ||
                        are_isomorphic(first.quads, second.quads));
  if (!is_same) {
    throw BrokenPromise(what, describe(first.quads) + first.refusal + first.omissions +
                                  "\nagainst\n" + describe(second.quads) + second.refusal +
                                  second.omissions + '\n' + text);
  }
}

/// Nothing if the syntax cannot hold the statements.
std::optional<std::string> write_document(const Reading& reading, RdfFormat format,
                                          bool abbreviated) {
  std::ostringstream out;
  try {
    const auto writer = syntax::make_quad_writer(
        out, format, {.prefixes = reading.prefixes, .abbreviated = abbreviated});
    for (const Quad& quad : reading.quads) {
      if (quad.graph && !has_named_graphs(format)) {
        return std::nullopt;
      }
      syntax::write_quad(*writer, quad);
    }
    writer->finish();
  } catch (const RequestError& error) {
    promise(format == RdfFormat::rdfxml || format == RdfFormat::jsonld,
            "N-Quads and TriG can hold any statement", error.what());
    return std::nullopt;
  }
  return out.str();
}

void check_round_trip(const Reading& reading, Random& random) {
  const RdfFormat format = random.pick(
      std::array{RdfFormat::nquads, RdfFormat::trig, RdfFormat::rdfxml, RdfFormat::jsonld});
  if (const std::optional<std::string> text = write_document(reading, format, random.one_in(2))) {
    check_same(reading, Reading(*text, {.format = format}, large_chunk_bytes),
               "what is written reads as it was", *text);
  }
}

bool check_document(Sample& sample, std::optional<RdfFormat> format) {
  ReadOptions options{.format = format,
                      .base = sample.take_option() ? "" : example_base,
                      .lenient = sample.take_option(),
                      .decode_triple_terms = sample.take_option(),
                      .keep_blank_node_labels = sample.take_option()};
  Random random = sample.random();
  const Reading whole(sample.text(), options, large_chunk_bytes);
  const bool is_accepted = whole.refusal.empty();
  // The other syntaxes are parsed before they are cut.
  if (format != RdfFormat::rdfxml && format != RdfFormat::jsonld) {
    check_same(whole, Reading(sample.text(), options, 1 + random.below(100)),
               "the size of chunks makes no difference");
  }
  if (is_accepted && !whole.quads.empty()) {
    check_round_trip(whole, random);
  }
  if (is_accepted && whole.omissions.empty() && !options.lenient && random.one_in(4)) {
    options.lenient = true;
    check_same(whole, Reading(sample.text(), options, large_chunk_bytes),
               "leniency changes nothing in a valid document");
  }
  return is_accepted;
}

Reading read_by_grammar(std::string_view text, const Prefixes& prefixes) {
  std::size_t fresh_nodes = 0;
  const sparql::TurtleContext context{
      .base = example_base,
      .prefixes = &prefixes,
      .labelled_blank_node = [](auto label) { return Term::blank_node('a' + std::string(label)); },
      .fresh_blank_node = [&] { return Term::blank_node(std::to_string(++fresh_nodes)); }};
  Reading reading;
  try {
    sparql::parse_turtle_triples(text, context, [&](const Triple& triple) {
      reading.quads.push_back({triple.subject, triple.predicate, triple.object});
    });
  } catch (const SyntaxError& error) {
    reading.refusal = error.what();
  }
  return reading;
}

/// The Turtle reader gives most statements to Serd. What follows the last directive must mean what
/// it means to the grammar that SPARQL shares.
void check_against_grammar(std::string_view text) {
  const std::string lowered = rdf::to_lower(text);
  std::size_t start = 0;
  for (const std::string_view directive : {"prefix", "base", "version"}) {
    if (const std::size_t place = lowered.rfind(directive); place != std::string::npos) {
      start = std::max(start, std::min(text.find('\n', place), text.size()));
    }
  }
  // The grammar alone would let a missing last dot pass.
  const std::string body = std::string(text.substr(start)) + "\n<urn:s> <urn:p> <urn:o> .";
  const ReadOptions options{.format = RdfFormat::turtle, .base = example_base};
  const Prefixes prefixes = Reading(text.substr(0, start), options, large_chunk_bytes).prefixes;
  std::string directives = "VERSION '1.2'\n";
  for (const auto& [name, iri] : prefixes) {
    directives.append("PREFIX ").append(name).append(": <").append(iri).append(">\n");
  }
  check_same(read_by_grammar(body, prefixes),
             Reading(directives + body, options, large_chunk_bytes), "Serd and the grammar agree");
}

void check_changesets(std::string_view text) {
  try {
    for (const ChangeSet& change : read_changesets(Input::text(std::string(text), "change.ttl"))) {
      for (const auto& [subject, predicate, object] : change.additions) {
        promise(subject == change.subject && !rdf::why_malformed(Quad{subject, predicate, object}),
                "a ChangeSet adds statements about its subject");
      }
    }
  } catch (const Error& error) {
    check_message(error.what());
  }
}

void check_layout(std::string_view text) {
  Schema schema;
  try {
    schema = Schema::read(Input::text(std::string(text), "layout.ttl"));
  } catch (const Error& error) {
    check_message(error.what());
    return;
  }
  std::ostringstream written;
  schema.write(written);
  promise(Schema::read(Input::text(written.str(), "layout.ttl")) == schema,
          "a layout that is written reads as it was", written.str());
}

}  // namespace

bool fuzz_turtle(std::string_view input) {
  Sample sample(input);
  const bool is_star = sample.take_option();
  const RdfFormat triples = is_star ? RdfFormat::turtle_star : RdfFormat::turtle;
  const RdfFormat quads = is_star ? RdfFormat::trig_star : RdfFormat::trig;
  const bool is_accepted = check_document(sample, sample.take_option() ? triples : quads);
  if (is_accepted && input.find("ontoaccess") != std::string_view::npos) {
    check_layout(sample.text());
  } else if (is_accepted && input.find("changeset") != std::string_view::npos) {
    check_changesets(sample.text());
  } else if (sample.random().one_in(2)) {
    check_against_grammar(sample.text());
  }
  return is_accepted;
}

bool fuzz_lines(std::string_view input) {
  Sample sample(input);
  const RdfFormat format = sample.take_option() ? RdfFormat::ntriples : RdfFormat::nquads;
  return check_document(sample, sample.take_option() ? std::nullopt : std::optional(format));
}

bool fuzz_rdfxml(std::string_view input) {
  Sample sample(input);
  return check_document(sample, RdfFormat::rdfxml);
}

bool fuzz_jsonld(std::string_view input) {
  Sample sample(input);
  return check_document(sample, RdfFormat::jsonld);
}

}  // namespace quadrille::testing
