#include "quadrille/source.hpp"

#include <unordered_set>

namespace quadrille {
namespace {

class UnionSource final : public Source {
 public:
  UnionSource(std::shared_ptr<const Source> first, std::shared_ptr<const Source> second)
      : first_(std::move(first)), second_(std::move(second)) {}

  [[nodiscard]] Quads find(const QuadPattern& pattern) const override {
    return Quads([first = first_, second = second_, pattern, is_second = false,
                  quads = std::make_shared<Quads>(first_->find(pattern))]() mutable {
      std::optional<Quad> quad = quads->next();
      if (!quad && !std::exchange(is_second, true)) {
        *quads = second->find(pattern);
        quad = quads->next();
      }
      while (is_second && quad && first->contains(*quad)) {
        quad = quads->next();
      }
      return quad;
    });
  }

  [[nodiscard]] std::vector<Term> graphs() const override {
    std::vector<Term> names = first_->graphs();
    std::unordered_set<Term> seen(names.begin(), names.end());
    for (Term& name : second_->graphs()) {
      if (seen.insert(name).second) {
        names.push_back(std::move(name));
      }
    }
    return names;
  }

  [[nodiscard]] std::optional<std::uint64_t> estimate(const QuadPattern& pattern) const override {
    const std::optional<std::uint64_t> some = first_->estimate(pattern);
    const std::optional<std::uint64_t> more = second_->estimate(pattern);
    return some && more ? std::optional(*some + *more) : std::nullopt;
  }

 private:
  std::shared_ptr<const Source> first_;
  std::shared_ptr<const Source> second_;
};

}  // namespace

QuadPattern QuadPattern::of(const Quad& quad) {
  QuadPattern pattern{quad.subject, quad.predicate, quad.object, DefaultGraph{}};
  if (quad.graph) {
    pattern.graph = *quad.graph;
  }
  return pattern;
}

bool QuadPattern::matches(const Quad& quad) const {
  const Term* name = std::get_if<Term>(&graph);
  return (!subject || *subject == quad.subject) && (!predicate || *predicate == quad.predicate) &&
         (!object || *object == quad.object) &&
         (name != nullptr ? quad.graph == *name
                          : std::holds_alternative<AnyGraph>(graph) || !quad.graph);
}

std::vector<Term> Source::graphs() const {
  std::vector<Term> names;
  std::unordered_set<Term> seen;
  for (const Quad& quad : find({})) {
    if (quad.graph && seen.insert(*quad.graph).second) {
      names.push_back(*quad.graph);
    }
  }
  return names;
}

std::optional<std::uint64_t> Source::estimate(const QuadPattern& /*pattern*/) const {
  return std::nullopt;
}

bool Source::contains(const Quad& quad) const {
  return find(QuadPattern::of(quad)).next().has_value();
}

std::shared_ptr<const Source> union_of(std::shared_ptr<const Source> first,
                                       std::shared_ptr<const Source> second) {
  return std::make_shared<UnionSource>(std::move(first), std::move(second));
}

}  // namespace quadrille
