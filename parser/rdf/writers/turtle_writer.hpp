#pragma once

#include <string>

#include "parser/rdf/quad_writer.hpp"
#include "parser/rdf/writers/abbreviator.hpp"
#include "parser/rdf/writers/output_buffer.hpp"

namespace quadrille::syntax {

/// Writes Turtle or TriG, grouping consecutive statements of a graph, a subject and a predicate.
class TurtleWriter final : public QuadWriter {
 public:
  TurtleWriter(std::ostream& out, RdfFormat format, const Prefixes& prefixes);

  void write(const rdf::QuadView& quad) override;
  void finish() override;

 private:
  /// The parts that statements can share, as they are written. The default graph's name is empty.
  struct Lead {
    std::string graph;
    std::string subject;
    std::string predicate;
  };

  void spell_lead(const rdf::QuadView& quad);
  void start_subject();
  void end_subject(bool ends_graph);
  void start_line(int depth);
  void declare(const Prefixes& prefixes);

  OutputBuffer buffer_;
  Abbreviator abbreviator_;
  bool writes_graphs_;
  bool has_declared_prefixes_ = false;
  Lead open_;
  Lead next_;
};

}  // namespace quadrille::syntax
