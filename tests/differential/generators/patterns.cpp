#include "tests/differential/generators/requests.hpp"

namespace quadrille::testing {

std::string RequestGenerator::node_variable() {
  return mentioned_.emplace_back(
      choices_.percent(3) ? variable() : choices_.one_of({"?a", "?a", "?a", "?b", "?b", "?c"}));
}

std::string RequestGenerator::value_variable() {
  return mentioned_.emplace_back(
      choices_.percent(3) ? variable() : choices_.one_of({"?u", "?v", "?w", "?x", "?y", "?z"}));
}

std::string RequestGenerator::variable() {
  return choices_.one_of({"?a", "?b", "?c", "?g", "?p", "?u", "?v", "?w", "?x", "?y", "?z"});
}

std::string RequestGenerator::variable_outside(const std::string& text) {
  for (int attempt = 0; attempt < 8; ++attempt) {
    if (const std::string name = variable(); text.find(name) == std::string::npos) {
      return mentioned_.emplace_back(name);
    }
  }
  return "?n" + std::to_string(text.size());
}

std::string RequestGenerator::constant(std::string text) {
  return has_parameter_ && choices_.percent(40) ? std::string(generated_parameter)
                                                : std::move(text);
}

std::string RequestGenerator::object_for(std::string_view predicate) {
  if (choices_.percent(predicate == "a" ? 75 : 8)) {
    return constant(data_.object_of(predicate));
  }
  if (predicate == ":says" && choices_.percent(70)) {
    const std::string link = choices_.one_of({":link", ":size", ":says", "?p", "?p"});
    return text_of({"<<( ", choices_.percent(85) ? node_variable() : data_.subject(), " ", link,
                    " ", object_for(link), " )>>"});
  }
  if (choices_.percent(4)) {
    return "[]";
  }
  return DataGenerator::is_link(predicate) ? choices_.one_of({"?b", "?b", "?c", node_variable()})
                                           : value_variable();
}

std::string RequestGenerator::star() {
  std::string text = choices_.percent(92) ? node_variable() : constant(data_.subject());
  for (std::size_t arms = choices_.among({1, 1, 1, 1, 2, 2, 3}); arms > 0; --arms) {
    const std::string predicate = choices_.percent(7) ? "?p" : data_.predicate();
    text += text_of({" ", predicate, " ", object_for(predicate), arms > 1 ? " ;" : " ."});
  }
  return text;
}

std::string RequestGenerator::path(int depth) {
  switch (depth <= 0 ? 0 : choices_.below(9)) {
    case 0:
      return choices_.one_of({":link", ":link", ":link", ":next", ":next", ":size", ":absent"});
    case 1:
      return text_of({"^(", path(depth - 1), ")"});
    case 2:
    case 3:
      return text_of({"(", path(depth - 1), "/", path(depth - 1), ")"});
    case 4:
      return text_of({"(", path(depth - 1), "|", path(depth - 1), ")"});
    case 5:
      return choices_.one_of({"!:link", "!(a|:size|:tag)", "!(^:next)", "!(:link|^a|^:rank)"});
    default:
      return text_of({"(", path(depth - 1), ")", choices_.one_of({"*", "+", "?"})});
  }
}

std::string RequestGenerator::values() {
  const std::string first = choices_.percent(60) ? node_variable() : value_variable();
  std::vector<std::string> columns{first};
  if (choices_.percent(40)) {
    columns.push_back(variable_outside(first));
  }
  std::string text = text_of({"VALUES (", first, " ", columns.size() > 1 ? columns[1] : "", ") {"});
  for (std::size_t rows = choices_.among({0, 1, 1, 1, 2, 2, 3, 3, 6, 6}); rows > 0; --rows) {
    text += " (";
    for (const std::string& column : columns) {
      const std::string usual = column == "?g"  ? data_.graph()
                                : column < "?g" ? data_.subject()
                                                : data_.number();
      text += choices_.one_of({usual, usual, usual, usual, data_.term(), "UNDEF"}) + " ";
    }
    text += ")";
  }
  return text + " }";
}

std::string RequestGenerator::element(int depth, const std::string& before) {
  const auto end = [&] {
    return choices_.percent(75) ? node_variable()
                                : constant(choices_.one_of({data_.subject(), data_.term()}));
  };
  const std::size_t kinds = depth > 0 ? element_kinds : flat_element_kinds;
  const std::size_t favourite = choices_.pick(favourites_);
  switch (favourite < kinds && choices_.percent(40) ? favourite : choices_.below(kinds)) {
    case 0:
      return text_of({end(), " ", path(choices_.among({1, 1, 2, 3})), " ", end(), " ."});
    case 1:
      return values();
    case 2:
      return text_of({"BIND(", expression(depth), " AS ", variable_outside(before), ")"});
    case 3:
    case 4:
      return text_of({"FILTER(", condition(depth), ")"});
    case 5:
      return text_of({"OPTIONAL { ?a ", data_.predicate(), " ", value_variable(), " }"});
    case 10:
    case 11:
      return "OPTIONAL " + group(depth - 1);
    case 12:
    case 13:
      return text_of({group(depth - 1), " UNION ", group(depth - 1)});
    case 14:
      return "MINUS " + group(depth - 1);
    case 15:
      return text_of({choices_.one_of({"FILTER EXISTS ", "FILTER NOT EXISTS "}), group(depth - 1)});
    case 16:
    case 17:
      return text_of(
          {"GRAPH ",
           choices_.one_of({"?g", "?g", "?g", "?g", data_.graph(), data_.graph(), variable()}), " ",
           group(depth - 1)});
    case 18:
      return group(depth - 1);
    case 19:
    case 20:
      return text_of({"{ ", select(depth - 1, ""), " }"});
    default:
      return star();
  }
}

std::string RequestGenerator::group(int depth) {
  std::string text = choices_.percent(60) ? star() + " " : "";
  const std::size_t elements = text.empty() ? choices_.among({0, 1, 1, 1, 1, 2, 2, 2, 3})
                                            : choices_.among({0, 0, 1, 1, 1, 2, 3});
  for (std::size_t count = 0; count < elements; ++count) {
    text += element(depth, text) + " ";
  }
  return "{ " + text + "}";
}

}  // namespace quadrille::testing
