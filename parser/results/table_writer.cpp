#include <algorithm>
#include <optional>

#include "parser/rdf/writers/abbreviator.hpp"
#include "parser/results/format_writers.hpp"
#include "parser/results/terminal_text.hpp"
#include "parser/text/output_buffer.hpp"

namespace quadrille::results {
namespace {

constexpr std::size_t measured_rows = 1000;
constexpr std::size_t max_measured_bytes = std::size_t{16} << 20;
// A longer value pushes its own row out of line instead of widening every row.
constexpr std::size_t max_column_width = 120;

class TableWriter final : public SolutionWriter {
 public:
  /// Without prefixes, it shows the terms' bare text.
  TableWriter(std::ostream& stream, const Variables& variables, const Prefixes* prefixes)
      : buffer_(stream), widths_(variables.size()) {
    if (prefixes != nullptr) {
      abbreviator_.emplace(*prefixes);
    }
    for (const std::string& variable : variables) {
      header_.push_back(for_terminal(variable));
    }
    measure(header_);
  }

  void write(RowView row) override {
    Line line(row.size());
    for (std::size_t column = 0; column < row.size(); ++column) {
      if (row[column] != nullptr && abbreviator_) {
        spelling_.clear();
        abbreviator_->append(spelling_, *row[column]);
        line[column] = for_terminal(spelling_);
      } else if (row[column] != nullptr) {
        line[column] = for_terminal(row[column]->value);
      }
    }
    if (has_started_) {
      print(line);
      return;
    }
    measure(line);
    held_.push_back(std::move(line));
    if (held_.size() == measured_rows || held_bytes_ > max_measured_bytes) {
      start();
    }
  }

  void finish() override {
    if (!has_started_) {
      start();
    }
    buffer_.finish();
  }

 private:
  using Line = std::vector<TerminalText>;

  void measure(const Line& line) {
    for (std::size_t column = 0; column < line.size(); ++column) {
      widths_[column] = std::max(widths_[column], std::min(line[column].width, max_column_width));
      held_bytes_ += line[column].text.size();
    }
  }

  void start() {
    has_started_ = true;
    print(header_);
    for (std::size_t column = 0; column < widths_.size(); ++column) {
      buffer_.text().append(column > 0 ? "-+-" : "").append(widths_[column], '-');
    }
    buffer_.text() += '\n';
    for (const Line& line : held_) {
      print(line);
    }
    held_.clear();
  }

  void print(const Line& line) {
    std::string& out = buffer_.text();
    for (std::size_t column = 0; column < line.size(); ++column) {
      const TerminalText& cell = line[column];
      out.append(column > 0 ? " | " : "").append(cell.text);
      out.append(widths_[column] - std::min(cell.width, widths_[column]), ' ');
    }
    // No term ends with a space, so these are padding.
    out.erase(out.find_last_not_of(' ') + 1);
    out += '\n';
    buffer_.write_if_full();
  }

  syntax::OutputBuffer buffer_;
  std::optional<syntax::Abbreviator> abbreviator_;
  std::vector<std::size_t> widths_;
  Line header_;
  std::vector<Line> held_;
  std::size_t held_bytes_ = 0;
  std::string spelling_;
  bool has_started_ = false;
};

}  // namespace

std::unique_ptr<SolutionWriter> make_table_writer(std::ostream& out, const Variables& variables,
                                                  const Prefixes& prefixes) {
  return std::make_unique<TableWriter>(out, variables, &prefixes);
}

std::unique_ptr<SolutionWriter> make_text_table_writer(std::ostream& out,
                                                       const Variables& variables) {
  return std::make_unique<TableWriter>(out, variables, nullptr);
}

}  // namespace quadrille::results
