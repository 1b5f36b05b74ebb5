#include <iostream>
#include <stdexcept>

#include "apps/notation/quantities.hpp"
#include "datasets/generator.hpp"
#include "datasets/irregular.hpp"
#include "datasets/university.hpp"
#include "perf/output_file.hpp"
#include "perf/verbs.hpp"
#include "quadrille/format.hpp"

namespace quadrille::perf {
namespace {

datasets::Syntax generated_syntax(const std::string& format, const std::string& output) {
  const std::optional<RdfFormat> chosen =
      format.empty() ? rdf_format_of_file(output).value_or(RdfFormat::ntriples)
                     : rdf_format_named(format);
  if (chosen == RdfFormat::turtle) {
    return datasets::Syntax::turtle;
  }
  if (chosen == RdfFormat::trig) {
    return datasets::Syntax::trig;
  }
  // N-Triples is also N-Quads.
  if (chosen == RdfFormat::ntriples || chosen == RdfFormat::nquads) {
    return datasets::Syntax::ntriples;
  }
  throw std::invalid_argument("the format must be nt, ttl or trig");
}

std::uint64_t generate_shape(const GenerateVerb& verb, datasets::Syntax syntax,
                             const datasets::TextSink& sink) {
  if (verb.shape == "irregular") {
    return datasets::generate_irregular({verb.triples, verb.seed, syntax}, sink);
  }
  if (verb.shape == "university") {
    return datasets::generate_university({verb.triples, verb.seed, syntax}, sink);
  }
  return datasets::generate({verb.products, verb.seed, syntax}, sink);
}

}  // namespace

void GenerateVerb::run() const {
  if (output.ends_with(".gz")) {
    throw std::invalid_argument("the output is not compressed; pipe --output - through gzip");
  }
  const bool is_shop = shape == "shop";
  if ((products != 0) != is_shop || (triples != 0) == is_shop) {
    throw std::invalid_argument("give --products for a shop, or another --shape and --triples");
  }
  const datasets::Syntax syntax = generated_syntax(format, output);
  OutputFile file(output);
  std::uint64_t bytes = 0;
  const auto write = [&](std::string_view piece) {
    file.write(piece);
    bytes += piece.size();
  };
  const std::uint64_t written = generate_shape(*this, syntax, write);
  std::cerr << "Generated " + notation::count_text(written, "triple") + ", " +
                   notation::size_text(bytes) + "\n";
}

}  // namespace quadrille::perf
