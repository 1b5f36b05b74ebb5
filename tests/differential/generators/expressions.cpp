#include <algorithm>

#include "tests/differential/generators/requests.hpp"

namespace quadrille::testing {

std::string RequestGenerator::operand() {
  if (mentioned_.empty() || choices_.percent(10)) {
    return variable();
  }
  const std::size_t recent = std::min<std::size_t>(mentioned_.size(), choices_.among({2, 4, 12}));
  return mentioned_[mentioned_.size() - 1 - choices_.below(recent)];
}

std::string RequestGenerator::comparison() {
  const std::string left = operand();
  const bool is_node = left <= "?g";
  std::string right =
      is_node ? data_.subject()
              : choices_.one_of({data_.number(), data_.number(), data_.date(), data_.term()});
  right = choices_.percent(35) ? operand() : constant(right);
  if (choices_.percent(10)) {
    return text_of({"sameTerm(", left, ", ", right, ")"});
  }
  const std::string sign = is_node ? choices_.one_of({" = ", " != ", " != "})
                                   : choices_.one_of({" = ", " != ", " < ", " <= ", " > ", " >= "});
  return choices_.percent(80) ? left + sign + right : right + sign + left;
}

std::string RequestGenerator::condition(int depth) {
  switch (choices_.below(depth > 0 ? 16 : 11)) {
    case 0:
    case 1:
      return text_of({choices_.one_of({"BOUND(", "!BOUND("}), operand(), ")"});
    case 2:
      return text_of({choices_.one_of({"", "!"}),
                      choices_.one_of({"isIRI(", "isBlank(", "isLiteral(", "isNumeric(",
                                       "isTriple(", "hasLang(", "("}),
                      operand(), ")"});
    case 3:
      return text_of({operand(), choices_.one_of({" IN (", " NOT IN ("}), constant(data_.term()),
                      ", ", choices_.one_of({data_.number(), data_.subject(), operand()}), ")"});
    case 4:
      return text_of({choices_.one_of({"REGEX", "CONTAINS", "STRSTARTS"}), "(STR(", operand(),
                      "), ", choices_.one_of({"'a'", "'1'", "'h'"}), ")"});
    case 5:
      return text_of({comparison(), choices_.one_of({" && ", " || "}), comparison()});
    case 11:
    case 12:
      return text_of({"(", condition(depth - 1), choices_.one_of({") && (", ") || ("}),
                      condition(depth - 1), ")"});
    case 13:
      return text_of({"!(", condition(depth - 1), ")"});
    case 14:
      return "EXISTS " + group(depth - 1);
    case 15:
      return text_of({expression(depth - 1), choices_.one_of({" = ", " < "}), expression(0)});
    default:
      return comparison();
  }
}

std::string RequestGenerator::expression(int depth) {
  const auto inner = [&] { return depth > 0 ? expression(depth - 1) : operand(); };
  switch (choices_.below(13)) {
    case 0:
    case 1:
      return constant(data_.term());
    case 2:
    case 3:
      return text_of({"(", inner(), choices_.one_of({" + ", " - ", " * ", " / "}),
                      choices_.percent(60) ? data_.number() : inner(), ")"});
    case 4:
      return text_of({"COALESCE(", inner(), ", ", choices_.one_of({inner(), data_.term()}), ")"});
    case 5:
      return text_of({"IF(", condition(depth - 1), ", ", inner(), ", ", data_.term(), ")"});
    case 6:
      return text_of({"(", condition(depth), ")"});
    case 7:
      return text_of({choices_.one_of({"STR", "STR", "LANG", "DATATYPE", "ABS", "DAY", "STRLEN",
                                       "OBJECT", "SUBJECT", "xsd:integer", "xsd:string"}),
                      "(", inner(), ")"});
    case 8:
      return text_of(
          {"TRIPLE(", operand(), choices_.one_of({", :link, ", ", :size, "}), inner(), ")"});
    case 9:
      return text_of({":identity(", inner(), ")"});
    default:
      return operand();
  }
}

}  // namespace quadrille::testing
