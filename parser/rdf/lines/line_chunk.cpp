#include "parser/rdf/lines/line_chunk.hpp"

#include <algorithm>

#include "parser/rdf/lines/line_scanner.hpp"
#include "rdf/utf8.hpp"

namespace quadrille::syntax {

void LineChunk::parse(QuadSink& sink) const {
  const std::string_view text = chunk_.text;
  ErrorLocator locator(chunk_);
  std::size_t valid_end = 0;
  for (std::size_t begin = 0; begin < text.size();) {
    if (valid_end <= begin) {
      valid_end = begin + rdf::utf8::valid_prefix_size(text.substr(begin));
    }
    const std::size_t end =
        valid_end == text.size() ? valid_end : start_of_last_line(text.substr(0, valid_end));
    try {
      scan_lines(text.substr(0, end), begin, document_, sink);
      require_utf8(text, valid_end);
      return;
    } catch (const TextError& error) {
      const std::size_t line_start = start_of_last_line(text.substr(0, error.offset()));
      const std::size_t line_end =
          std::min(text.find_first_of(line_end_characters, error.offset()), text.size());
      begin = line_end + 1;
      if (read_otherwise(text.substr(line_start, line_end - line_start), line_start, sink)) {
        continue;
      }
      if (!document_.is_lenient()) {
        throw locator.locate(error);
      }
      sink.skipped(locator.locate(error));
    }
  }
}

}  // namespace quadrille::syntax
