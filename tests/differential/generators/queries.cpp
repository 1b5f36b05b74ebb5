#include <algorithm>

#include "tests/differential/generators/requests.hpp"

namespace quadrille::testing {
namespace {

void add_column(std::vector<std::string>& columns, const std::string& column) {
  if (std::find(columns.begin(), columns.end(), column) == columns.end()) {
    columns.push_back(column);
  }
}

std::string listed(const std::vector<std::string>& columns) {
  std::string text;
  for (const std::string& column : columns) {
    text += column + " ";
  }
  return text;
}

}  // namespace

std::string RequestGenerator::query(int depth, bool has_parameter) {
  has_parameter_ = has_parameter;
  mentioned_.clear();
  for (std::size_t& kind : favourites_) {
    kind = choices_.below(element_kinds);
  }
  const std::string dataset = choices_.percent(12) ? dataset_clauses("FROM ") : "";
  switch (choices_.below(20)) {
    case 0:
      return text_of({"ASK ", dataset, group(depth)});
    case 1:
      return text_of({"CONSTRUCT { ", triple_template(), triple_template(), "} ", dataset, "WHERE ",
                      group(depth)});
    default:
      return select(depth, dataset);
  }
}

std::string RequestGenerator::dataset_clauses(std::string_view keyword) {
  std::string text;
  for (std::size_t count = 1 + choices_.below(4); count > 0; --count) {
    text += text_of({keyword, choices_.one_of({"", "NAMED "}), data_.graph(), " "});
  }
  return text;
}

std::string RequestGenerator::select(int depth, const std::string& dataset) {
  if (choices_.percent(5)) {
    // The shape that the indexes can count.
    const std::string triple = text_of({"{ ", choices_.one_of({"?a", "?a", data_.subject()}), " ",
                                        choices_.one_of({"?p", data_.predicate()}),
                                        choices_.one_of({" ?x }", " ?x }", " :A }"})});
    const std::string key = choices_.one_of({"", "", "?g", "?p", "?x", "?a"});
    return text_of({"SELECT ", key, " (COUNT(", choices_.one_of({"*", "?a"}), ") AS ?y) ", dataset,
                    "{ ", choices_.one_of({"", "", "GRAPH ?g ", "GRAPH :g0 "}), triple, " }",
                    key.empty() ? "" : " GROUP BY ", key});
  }
  const std::string body = group(depth);
  if (choices_.percent(22)) {
    return grouped_select(body, dataset, depth);
  }
  const std::string keyword = choices_.percent(25) ? "SELECT DISTINCT " : "SELECT ";
  // `*` would select the parameter, which the constant in its place does not.
  if (!has_parameter_ && choices_.percent(45)) {
    return text_of({keyword, "* ", dataset, body});
  }
  std::vector<std::string> columns;
  for (std::size_t count = 1 + choices_.below(4); count > 0; --count) {
    add_column(columns, operand());
  }
  std::string selection = listed(columns);
  if (choices_.percent(15)) {
    selection += text_of({"(", expression(depth), " AS ",
                          columns.emplace_back(variable_outside(body + selection)), ") "});
  }
  return text_of({keyword, selection, dataset, body, modifiers(columns, false, depth)});
}

std::string RequestGenerator::grouped_select(const std::string& body, const std::string& dataset,
                                             int depth) {
  std::vector<std::string> columns;
  for (std::size_t count = choices_.among({0, 1, 1, 1, 2}); count > 0; --count) {
    add_column(columns, operand());
  }
  std::string keys = listed(columns);
  if (choices_.percent(12)) {
    keys += text_of(
        {"(", expression(0), " AS ", columns.emplace_back(variable_outside(body + keys)), ") "});
  }
  if (!columns.empty() && choices_.percent(15)) {
    columns.pop_back();
  }
  std::string selection = listed(columns);
  while (selection.empty() || choices_.percent(selection.ends_with(") ") ? 30 : 90)) {
    const std::string call = aggregate(depth);
    columns.push_back(variable_outside(text_of({body, keys, selection, call})));
    selection += text_of({"(", call, " AS ", columns.back(), ") "});
  }
  return text_of({choices_.percent(10) ? "SELECT DISTINCT " : "SELECT ", selection, dataset, body,
                  keys.empty() ? "" : " GROUP BY ", keys,
                  choices_.percent(15) ? " HAVING(" + aggregate(0) + " > 1)" : "",
                  modifiers(columns, true, depth)});
}

std::string RequestGenerator::aggregate(int depth) {
  const std::string distinct = choices_.percent(25) ? "DISTINCT " : "";
  if (choices_.percent(25)) {
    return "COUNT(" + distinct + "*)";
  }
  const std::string argument = distinct + (choices_.percent(75) ? operand() : expression(depth));
  if (choices_.percent(10)) {
    return "STRLEN(GROUP_CONCAT(" + argument + "; SEPARATOR='--'))";
  }
  return choices_.one_of({"COUNT(", "COUNT(", "SUM(", "SUM(", "AVG(", "MIN(", "MAX(", "SAMPLE("}) +
         argument + ")";
}

std::string RequestGenerator::modifiers(const std::vector<std::string>& columns, bool is_grouped,
                                        int depth) {
  std::string text;
  if (choices_.percent(40)) {
    text = " ORDER BY";
    if (!is_grouped && choices_.percent(35)) {
      text += text_of({choices_.one_of({" ASC(", " DESC("}), expression(depth), ")"});
    }
    // Ordering by every column leaves few ties for a slice to cut through.
    for (const std::string& column : columns) {
      text += text_of({choices_.one_of({" ASC(", " DESC("}), column, ")"});
    }
  }
  if (choices_.percent(text.empty() ? 5 : 70)) {
    text += " LIMIT " + choices_.one_of({"0", "1", "1", "2", "3", "5", "5", "20", "1100"});
  }
  if (!text.empty() && choices_.percent(20)) {
    text += " OFFSET " + choices_.one_of({"1", "1", "2", "4", "1030"});
  }
  return text;
}

}  // namespace quadrille::testing
