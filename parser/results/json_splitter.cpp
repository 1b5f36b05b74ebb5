#include "parser/results/format_readers.hpp"
#include "parser/results/result_parser.hpp"

namespace quadrille::results {
namespace {

/// Cuts the solutions out of the array "bindings", and keeps the outline around them. Each part is
/// then parsed as a whole, so this need only follow strings and brackets.
class JsonSplitter final : public ResultParser {
 public:
  void feed(std::string_view piece, std::deque<Bindings>& solutions) override {
    for (const char character : piece) {
      if (is_in_string_) {
        text() += character;
        is_in_string_ = character != '"' || is_escaped_;
        is_escaped_ = character == '\\' && !is_escaped_;
      } else if (place_ == Place::in_solution) {
        take(character);
        if (depth_ == array_depth) {
          solutions.push_back(read_json_solution(solution_));
          solution_.clear();
          place_ = Place::after_solution;
        }
      } else if (std::string_view(" \t\r\n").find(character) == std::string_view::npos) {
        place_ == Place::outside ? take_outside(character) : take_between_solutions(character);
      }
    }
  }

  std::optional<bool> finish(std::deque<Bindings>& /*solutions*/) override {
    const QueryResult result = read_json_results(outline_);
    if (const bool* answer = std::get_if<bool>(&result)) {
      return *answer;
    }
    if (!std::get<SolutionTable>(result).rows.empty()) {
      throw ShapeError(R"(expected "results" and "bindings" to be spelled without escapes)");
    }
    return std::nullopt;
  }

 private:
  enum class Place : std::uint8_t { outside, at_start, in_solution, after_solution, after_comma };

  static constexpr int array_depth = 3;

  std::string& text() { return place_ == Place::in_solution ? solution_ : outline_; }

  void take(char character) {
    text() += character;
    is_in_string_ = character == '"';
    depth_ += static_cast<int>(character == '{' || character == '[');
    depth_ -= static_cast<int>(character == '}' || character == ']');
  }

  void take_outside(char character) {
    take(character);
    if (depth_ == array_depth - 1 && (character == '{' || character == '[')) {
      is_in_results_ = outline_.ends_with(R"("results":{)");
    } else if (depth_ == array_depth && is_in_results_ && outline_.ends_with(R"("bindings":[)")) {
      place_ = Place::at_start;
    }
  }

  void take_between_solutions(char character) {
    if (character == ',' && place_ == Place::after_solution) {
      place_ = Place::after_comma;
      return;
    }
    if (character == '{' && place_ != Place::after_solution) {
      place_ = Place::in_solution;
    } else if (character == ']' && place_ != Place::after_comma) {
      place_ = Place::outside;
    } else {
      throw ShapeError("expected only objects in \"bindings\", with commas between them");
    }
    take(character);
  }

  std::string outline_;
  std::string solution_;
  Place place_ = Place::outside;
  std::int64_t depth_ = 0;
  bool is_in_results_ = false;
  bool is_in_string_ = false;
  bool is_escaped_ = false;
};

}  // namespace

std::unique_ptr<ResultParser> make_json_result_parser() {
  return std::make_unique<JsonSplitter>();
}

}  // namespace quadrille::results
