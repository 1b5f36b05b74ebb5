#include "tests/differential/generators/requests.hpp"

namespace quadrille::testing {

std::string RequestGenerator::update() {
  has_parameter_ = false;
  mentioned_.clear();
  std::string text = operation();
  while (choices_.percent(30)) {
    text += " ; " + operation();
  }
  return text;
}

std::string RequestGenerator::operation() {
  const auto graph_or_default = [&] {
    return choices_.one_of({"DEFAULT", data_.graph(), data_.graph()});
  };
  const std::string silent = choices_.percent(70) ? " SILENT " : " ";
  switch (choices_.below(16)) {
    case 0:
    case 1:
    case 2:
      return "INSERT DATA " + ground_quads(true);
    case 3:
      return "DELETE DATA " + ground_quads(false);
    case 4:
    case 5:
      return text_of({"DELETE WHERE { ", choices_.one_of({"", "GRAPH ?g { ?c :next ?b } "}),
                      data_.subject(), " ", choices_.one_of({"?p", data_.predicate()}), " ?x }"});
    case 6:
      return "CREATE" + silent + "GRAPH " + data_.graph();
    case 7:
      return text_of({choices_.one_of({"CLEAR", "DROP"}), silent,
                      choices_.percent(85) ? "GRAPH " + data_.graph()
                                           : choices_.one_of({"DEFAULT", "NAMED", "ALL"})});
    case 8:
      return text_of({choices_.one_of({"ADD", "ADD", "ADD", "COPY", "MOVE"}), silent,
                      graph_or_default(), " TO ", graph_or_default()});
    default:
      const std::string body = group(1);
      return text_of({choices_.percent(15) ? "WITH " + data_.graph() + " " : "",
                      choices_.percent(50) ? "DELETE { " + quad_template() + "} " : "", "INSERT { ",
                      quad_template(), "} ", choices_.percent(10) ? dataset_clauses("USING ") : "",
                      "WHERE ", body});
  }
}

std::string RequestGenerator::ground_quads(bool may_have_blank_nodes) {
  std::string text;
  for (std::size_t subjects = 1 + choices_.below(4); subjects > 0; --subjects) {
    std::string triples = may_have_blank_nodes && choices_.percent(15) ? "[]" : data_.subject();
    for (std::size_t count = 1 + choices_.below(5); count > 0; --count) {
      const std::string predicate = data_.predicate();
      triples += text_of({" ", predicate, " ", data_.object_of(predicate), " ;"});
    }
    text += choices_.percent(30) ? text_of({"GRAPH ", data_.graph(), " { ", triples, " } "})
                                 : triples + " . ";
  }
  return "{ " + text + "}";
}

std::string RequestGenerator::triple_template() {
  const std::string quoted = text_of({"<<( ", operand(), " :link ", operand(), " )>>"});
  return text_of({choices_.one_of({"?a", "?a", operand(), data_.subject()}), " ",
                  choices_.percent(10) ? "?p" : data_.predicate(), " ",
                  choices_.one_of({operand(), operand(), operand(), data_.term(), quoted}), " . "});
}

std::string RequestGenerator::quad_template() {
  if (choices_.percent(70)) {
    return triple_template();
  }
  return text_of(
      {"GRAPH ", choices_.one_of({"?g", data_.graph()}), " { ", triple_template(), "} "});
}

}  // namespace quadrille::testing
