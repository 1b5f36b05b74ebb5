#pragma once

#include <memory>
#include <vector>

#include "engine/reading/query_run.hpp"
#include "quadrille/results.hpp"

namespace quadrille::engine {

/// What is behind Solutions.
class SolutionSource {
 public:
  virtual ~SolutionSource() = default;

  [[nodiscard]] virtual const std::vector<std::string>& variables() const = 0;
  virtual std::optional<Solution> next() = 0;
  virtual void write(std::ostream& out, ResultFormat format, WriteOptions options) = 0;
};

/// The rows of a SELECT on a store. Ids become terms here, at the last moment.
class SelectSource final : public SolutionSource {
 public:
  SelectSource(std::shared_ptr<const View> view, const algebra::Query& query,
               const QueryOptions& options);

  [[nodiscard]] const std::vector<std::string>& variables() const override { return *names_; }
  std::optional<Solution> next() override;
  void write(std::ostream& out, ResultFormat format, WriteOptions options) override;

 private:
  /// Returns whether there is a row at row_.
  bool has_row();

  QueryRun run_;
  std::vector<algebra::Variable> selected_;
  std::shared_ptr<const std::vector<std::string>> names_;
  Prefixes prefixes_;
  const exec::Batch* batch_ = nullptr;
  std::vector<exec::OperandReader> columns_;
  std::size_t rows_ = 0;
  std::size_t row_ = 0;
};

/// The names of a SELECT's columns.
std::vector<std::string> selected_names(const algebra::Query& query);

}  // namespace quadrille::engine
