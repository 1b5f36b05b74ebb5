#pragma once

#include <iosfwd>
#include <memory>

#include "parser/streams/quad_producer.hpp"
#include "parser/streams/quad_writer.hpp"

namespace quadrille::syntax {

/// Streams RDF/XML 1.1 or 1.2, in the encoding that the document marks or declares. It reads
/// nothing before the first call of `produce`, and never an external entity or DTD.
std::unique_ptr<QuadProducer> make_rdfxml_reader(ProducerInput input);

/// The plain form streams, with one rdf:Description for consecutive statements of a subject. The
/// abbreviated form is for people, and holds the graph in memory until `finish`. Either throws
/// RequestError for a statement that RDF/XML cannot carry. The stream must outlive the writer.
std::unique_ptr<QuadWriter> make_rdfxml_writer(std::ostream& out, const Prefixes& prefixes,
                                               bool abbreviated);

}  // namespace quadrille::syntax
