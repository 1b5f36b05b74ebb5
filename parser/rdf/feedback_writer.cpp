#include "parser/rdf/writing.hpp"
#include "quadrille/feedback.hpp"
#include "rdf/vocabulary.hpp"

namespace quadrille {

void Feedback::write(std::ostream& out, RdfFormat format) const {
  const Prefixes prefixes{{"fb", "http://ontoaccess.org/feedback/"},
                          {"dc", "http://purl.org/dc/elements/1.1/"},
                          {"qd", std::string(vocabulary::qd_namespace)},
                          {"rdf", std::string(vocabulary::rdf_namespace)},
                          {"rdfs", std::string(vocabulary::rdfs_namespace)},
                          {"xsd", std::string(vocabulary::xsd_namespace)}};
  const auto writer = syntax::make_quad_writer(out, format, {.prefixes = prefixes});
  for (const Quad& quad : to_rdf()) {
    writer->write(
        {rdf::view_of(quad.subject), rdf::view_of(quad.predicate), rdf::view_of(quad.object)});
  }
  writer->finish();
}

}  // namespace quadrille
