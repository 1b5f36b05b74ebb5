#pragma once

#include <functional>
#include <iosfwd>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "quadrille/format.hpp"
#include "quadrille/output.hpp"
#include "rdf/term_view.hpp"

namespace quadrille::results {

/// One value for each variable, null where it is unbound.
using RowView = std::span<const rdf::TermView* const>;

/// Appends the text of a row. Each thread needs a copy of its own.
using RowSpeller = std::function<void(std::string& out, RowView row)>;

/// Writes the rows of a SELECT as they come, through a buffer. Throws IoError once the stream
/// fails, and RequestError for a character that the format cannot carry.
class SolutionWriter {
 public:
  virtual ~SolutionWriter() = default;

  virtual void write(RowView row) = 0;
  /// Ends the document and flushes the stream. Without it the output is incomplete.
  virtual void finish() = 0;

  /// A way to spell the rows after the first elsewhere. Empty if they depend on each other.
  [[nodiscard]] virtual RowSpeller later_row_speller() const { return {}; }
  /// Writes rows that were spelled so, and empties the text.
  virtual void write_spelled(std::string& /*rows*/) {}
};

/// The stream must outlive the writer. Variables are named without the `?`.
std::unique_ptr<SolutionWriter> make_solution_writer(std::ostream& out, ResultFormat format,
                                                     const std::vector<std::string>& variables,
                                                     const WriteOptions& options);

}  // namespace quadrille::results
