#include "parser/rdfxml/rdfxml.hpp"
#include "parser/rdfxml/writing/abbreviated_writer.hpp"
#include "parser/rdfxml/writing/expressible.hpp"

namespace quadrille::syntax::rdfxml {
namespace {

class PlainWriter final : public QuadWriter {
 public:
  PlainWriter(std::ostream& out, const Prefixes& prefixes)
      : markup_(out, prefixes, NewNamespaces::on_each_element) {
    markup_.open_root(/*announces_rdf12=*/false);
  }

  void write(const rdf::QuadView& quad) override {
    require_expressible(quad, markup_.names());
    if (!subject_ || !rdf::same_term(rdf::view_of(*subject_), quad.subject)) {
      if (subject_) {
        markup_.xml().close();
      }
      markup_.open_description();
      markup_.identify(quad.subject);
      subject_ = rdf::to_term(quad.subject);
    }
    markup_.property(quad.predicate.value, quad.object);
  }

  void finish() override { markup_.xml().finish(); }

 private:
  Markup markup_;
  std::optional<Term> subject_;  // Of the rdf:Description that is open.
};

}  // namespace
}  // namespace quadrille::syntax::rdfxml

namespace quadrille::syntax {

std::unique_ptr<QuadWriter> make_rdfxml_writer(std::ostream& out, const Prefixes& prefixes,
                                               bool abbreviated) {
  if (abbreviated) {
    return std::make_unique<rdfxml::AbbreviatedWriter>(out, prefixes);
  }
  return std::make_unique<rdfxml::PlainWriter>(out, prefixes);
}

}  // namespace quadrille::syntax
