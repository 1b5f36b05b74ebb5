#include "parser/sparql/translate/triple_patterns.hpp"

#include "parser/sparql/translate/paths.hpp"
#include "parser/sparql/translate/triple_expander.hpp"

namespace quadrille::sparql {
namespace {

using algebra::Path;
using algebra::PatternTerm;

class PatternExpander final : public TripleExpander {
 public:
  PatternExpander(RequestContext& context, std::size_t scope, JoinBuilder& join)
      : TripleExpander(context.terms()), context_(context), scope_(scope), join_(join) {}

 private:
  PatternTerm variable(const Node& node) override { return context_.variable(node); }

  PatternTerm labelled_blank_node(const Node& node) override {
    return context_.pattern_blank_node(node, scope_);
  }

  PatternTerm fresh_blank_node(const Node& /*place*/) override {
    return context_.variables().hidden("node");
  }

  void add_triple(algebra::TriplePattern triple) override { join_.add(std::move(triple)); }

  void add_path(const PatternTerm& subject, const Node& path, const PatternTerm& object) override {
    connect(subject, translate_path(terms(), path), object);
  }

  void connect(const PatternTerm& start, Path path, const PatternTerm& end) {
    switch (path.kind) {
      case Path::Kind::link:
        return add_triple({start, std::move(path.iris.front()), end});
      case Path::Kind::inverse:
        return connect(end, std::move(path.operands.front()), start);
      case Path::Kind::sequence:
        return connect_in_steps(start, path.operands, end);
      default:
        return join_.add(algebra::Pattern{algebra::PathPattern{start, std::move(path), end}});
    }
  }

  void connect_in_steps(PatternTerm start, std::span<Path> steps, const PatternTerm& end) {
    for (Path& step : steps.first(steps.size() - 1)) {
      const algebra::Variable reached = context_.variables().hidden("step");
      connect(start, std::move(step), reached);
      start = reached;
    }
    connect(start, std::move(steps.back()), end);
  }

  RequestContext& context_;
  std::size_t scope_;
  JoinBuilder& join_;
};

}  // namespace

void add_triple_patterns(RequestContext& context, const Node& triples, std::size_t scope,
                         JoinBuilder& join) {
  PatternExpander(context, scope, join).expand(triples);
}

}  // namespace quadrille::sparql
