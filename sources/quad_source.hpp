#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "parser/streams/quad_writer.hpp"
#include "quadrille/term.hpp"

namespace quadrille::sources {

/// What is behind Quads.
class QuadSource {
 public:
  virtual ~QuadSource() = default;

  virtual std::optional<Quad> next_quad() = 0;
  /// Gives the writer the remaining statements.
  virtual void write(syntax::QuadWriter& writer) = 0;
  /// The prefixes to write the statements with.
  [[nodiscard]] virtual Prefixes prefixes() = 0;
  /// The named graphs without statements that it stands for too.
  [[nodiscard]] virtual std::vector<Term> empty_graphs() { return {}; }
};

/// Calls a function for each statement, until that gives nothing.
class CalledQuads final : public QuadSource {
 public:
  explicit CalledQuads(std::function<std::optional<Quad>()> next,
                       std::function<Prefixes()> prefixes = nullptr)
      : next_(std::move(next)), prefixes_(std::move(prefixes)) {}

  std::optional<Quad> next_quad() override;
  void write(syntax::QuadWriter& writer) override;
  [[nodiscard]] Prefixes prefixes() override { return prefixes_ ? prefixes_() : Prefixes(); }

 private:
  std::function<std::optional<Quad>()> next_;
  std::function<Prefixes()> prefixes_;
};

}  // namespace quadrille::sources
