// Sources that select from others.

#include <algorithm>

#include "quadrille/model/sources.hpp"

namespace quadrille::model {
namespace {

/// The statements of one source that another has, or that it lacks.
class Selection final : public Source {
 public:
  Selection(SourcePointer first, SourcePointer second, bool keeps_shared)
      : first_(std::move(first)), second_(std::move(second)), keeps_shared_(keeps_shared) {}

  [[nodiscard]] Quads find(const QuadPattern& pattern) const override {
    const bool reads_second = keeps_shared_ && second_->estimate(pattern).value_or(UINT64_MAX) <
                                                   first_->estimate(pattern).value_or(0);
    const auto [read, asked] =
        reads_second ? std::pair(second_, first_) : std::pair(first_, second_);
    return Quads([quads = std::make_shared<Quads>(read->find(pattern)), read = read, asked = asked,
                  keeps_shared = keeps_shared_] {
      std::optional<Quad> quad = quads->next();
      while (quad && asked->contains(*quad) != keeps_shared) {
        quad = quads->next();
      }
      return quad;
    });
  }

  [[nodiscard]] std::vector<Term> graphs() const override {
    std::vector<Term> names = first_->graphs();
    std::erase_if(names, [&](const Term& name) { return !find({.graph = name}).next(); });
    return names;
  }

  [[nodiscard]] std::optional<std::uint64_t> estimate(const QuadPattern& pattern) const override {
    return first_->estimate(pattern);
  }

 private:
  SourcePointer first_;
  SourcePointer second_;
  bool keeps_shared_;
};

class OneGraph final : public Source {
 public:
  OneGraph(SourcePointer source, std::optional<Term> name)
      : source_(std::move(source)), name_(std::move(name)) {}

  [[nodiscard]] Quads find(const QuadPattern& pattern) const override {
    if (std::holds_alternative<Term>(pattern.graph)) {
      return Quads();
    }
    return Quads(
        [source = source_, quads = std::make_shared<Quads>(source_->find(within(pattern)))] {
          std::optional<Quad> quad = quads->next();
          if (quad) {
            quad->graph.reset();
          }
          return quad;
        });
  }

  [[nodiscard]] std::vector<Term> graphs() const override { return {}; }

  [[nodiscard]] std::optional<std::uint64_t> estimate(const QuadPattern& pattern) const override {
    return std::holds_alternative<Term>(pattern.graph) ? 0 : source_->estimate(within(pattern));
  }

 private:
  [[nodiscard]] QuadPattern within(QuadPattern pattern) const {
    pattern.graph = QuadPattern::of({.graph = name_}).graph;
    return pattern;
  }

  SourcePointer source_;
  std::optional<Term> name_;
};

}  // namespace

SourcePointer intersection_of(SourcePointer first, SourcePointer second) {
  return std::make_shared<Selection>(std::move(first), std::move(second), true);
}

SourcePointer difference_of(SourcePointer first, SourcePointer second) {
  return std::make_shared<Selection>(std::move(first), std::move(second), false);
}

SourcePointer graph_of(SourcePointer source, std::optional<Term> name) {
  return std::make_shared<OneGraph>(std::move(source), std::move(name));
}

}  // namespace quadrille::model
