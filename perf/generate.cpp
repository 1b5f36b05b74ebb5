#include <iostream>
#include <stdexcept>

#include "apps/notation/quantities.hpp"
#include "datasets/generator.hpp"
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

}  // namespace

void GenerateVerb::run() const {
  if (output.ends_with(".gz")) {
    throw std::invalid_argument("the output is not compressed; pipe --output - through gzip");
  }
  const datasets::GeneratorOptions options{products, seed, generated_syntax(format, output)};
  OutputFile file(output);
  std::uint64_t bytes = 0;
  const std::uint64_t triples = datasets::generate(options, [&](std::string_view piece) {
    file.write(piece);
    bytes += piece.size();
  });
  std::cerr << "Generated " + notation::count_text(triples, "triple") + ", " +
                   notation::size_text(bytes) + "\n";
}

}  // namespace quadrille::perf
