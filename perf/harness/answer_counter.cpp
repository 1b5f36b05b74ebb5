#include "perf/harness/answer_counter.hpp"

namespace quadrille::perf {

void AnswerCounter::add(AnswerSyntax syntax, std::string_view piece) {
  bytes_ += piece.size();
  if (!counts_rows_) {
    return;
  }
  for (const char byte : piece) {
    if (syntax == AnswerSyntax::json) {
      scan_json(byte);
    } else {
      scan_ntriples(byte);
    }
  }
}

void AnswerCounter::scan_json(char byte) {
  // In SPARQL's JSON, the only objects three levels down are those of {"results": {"bindings": [.
  constexpr int solution_depth = 3;
  if (after_backslash_) {
    after_backslash_ = false;
  } else if (in_string_) {
    after_backslash_ = byte == '\\';
    in_string_ = byte != '"';
  } else if (byte == '"') {
    in_string_ = true;
  } else if (byte == '{' || byte == '[') {
    rows_ += depth_ == solution_depth ? 1 : 0;
    ++depth_;
  } else if (byte == '}' || byte == ']') {
    --depth_;
  } else if (byte == 't' && depth_ == 1) {
    ++rows_;  // {"boolean": true}
  }
}

void AnswerCounter::scan_ntriples(char byte) {
  if (byte == '\n' || byte == '\r') {
    at_line_start_ = true;
  } else if (at_line_start_ && byte != ' ' && byte != '\t') {
    rows_ += byte == '#' ? 0 : 1;
    at_line_start_ = false;
  }
}

}  // namespace quadrille::perf
