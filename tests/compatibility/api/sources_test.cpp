#include "tests/compatibility/api/example.hpp"

namespace api {
namespace {

/// The least that a source must do.
class OneStatement : public Source {
 public:
  explicit OneStatement(Quad quad) : quad_(std::move(quad)) {}

  [[nodiscard]] Quads find(const QuadPattern& pattern) const override {
    return Quads([left = pattern.matches(quad_) ? std::optional(quad_) : std::nullopt]() mutable {
      return std::exchange(left, std::nullopt);
    });
  }

 private:
  Quad quad_;
};

/// All that a source may do.
class NoStatements final : public Source {
 public:
  [[nodiscard]] Quads find(const QuadPattern& /*pattern*/) const override { return Quads(); }
  [[nodiscard]] std::vector<Term> graphs() const override { return {ex("empty")}; }
  [[nodiscard]] std::optional<std::uint64_t> estimate(
      const QuadPattern& /*pattern*/) const override {
    return 0;
  }
  [[nodiscard]] bool contains(const Quad& /*quad*/) const override { return false; }
};

TEST(ApiSources, PatternsSelectStatements) {
  const Snapshot snapshot = store_with(":s :p 1 . :g { :s :p 1, 2 }").snapshot();
  const QuadPattern pattern{
      .subject = ex("s"), .predicate = ex("p"), .object = number(1), .graph = AnyGraph{}};
  EXPECT_EQ(snapshot.count(pattern), 2);
  EXPECT_EQ(snapshot.estimate(pattern), 2);
  EXPECT_EQ(snapshot.count({.graph = DefaultGraph{}}), 1);
  EXPECT_EQ(snapshot.count({.graph = ex("g")}), 2);
  const Quad quad{ex("s"), ex("p"), number(1), ex("g")};
  EXPECT_THAT(all_in(snapshot.find(QuadPattern::of(quad))), ElementsAre(quad));
}

TEST(ApiSources, AProgramsOwnAreOpenToQueries) {
  const Quad quad{ex("s"), ex("p"), number(1), ex("g")};
  const auto one = std::make_shared<const OneStatement>(OneStatement(quad));
  EXPECT_THAT(one->graphs(), ElementsAre(ex("g")));
  EXPECT_EQ(one->estimate({}), std::nullopt);
  EXPECT_TRUE(one->contains(quad));
  EXPECT_TRUE(Snapshot::of(one).ask("ASK { GRAPH ?g { ?s ?p 1 } }"));

  const Snapshot both =
      Snapshot::of(union_of(one, std::make_shared<NoStatements>()), {.threads = 1});
  EXPECT_THAT(both.graphs(), UnorderedElementsAre(ex("g"), ex("empty")));
  EXPECT_THAT(all_in(both.find()), ElementsAre(quad));
}

}  // namespace
}  // namespace api
