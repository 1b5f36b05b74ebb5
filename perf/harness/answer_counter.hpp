#pragma once

#include <cstdint>
#include <string_view>

namespace quadrille::perf {

enum class AnswerSyntax : std::uint8_t { json, ntriples };

/// Takes an answer in pieces of any size and keeps only how large it was.
class AnswerCounter {
 public:
  /// Counting rows means looking at every byte, which a timed run should not pay for.
  explicit AnswerCounter(bool counts_rows) : counts_rows_(counts_rows) {}

  void add(AnswerSyntax syntax, std::string_view piece);

  [[nodiscard]] std::uint64_t bytes() const { return bytes_; }
  /// Solutions or triples. An ASK has one row if it is true.
  [[nodiscard]] std::uint64_t rows() const { return rows_; }
  /// Whether counting rows found JSON that stops short.
  [[nodiscard]] bool is_truncated() const { return depth_ != 0; }

 private:
  void scan_json(char byte);
  void scan_ntriples(char byte);

  bool counts_rows_;
  std::uint64_t bytes_ = 0;
  std::uint64_t rows_ = 0;
  int depth_ = 0;
  bool in_string_ = false;
  bool after_backslash_ = false;
  bool at_line_start_ = true;
};

}  // namespace quadrille::perf
