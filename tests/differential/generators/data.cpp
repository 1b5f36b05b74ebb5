#include "tests/differential/generators/data.hpp"

#include <array>

namespace quadrille::testing {

DataGenerator::DataGenerator(Choices& choices, std::size_t subjects)
    : choices_(choices),
      subjects_(subjects),
      untidiness_(choices.among({0, 2, 8, 20})),
      share_in_named_graphs_(choices.among({0, 30, 30, 50})) {}

std::string DataGenerator::subject() {
  if (choices_.percent(4)) {
    return graph();
  }
  // A few subjects are mentioned often, however many there are.
  return ":s" + std::to_string(choices_.below(choices_.percent(15) ? 3 : subjects_));
}

std::string DataGenerator::graph() {
  return choices_.one_of({":g0", ":g0", ":g0", ":g1", ":g1", ":g2", ":g3"});
}

std::string DataGenerator::predicate() {
  return choices_.one_of({"a", "a", ":link", ":link", ":link", ":next", ":next", ":size", ":size",
                          ":size", ":rank", ":rank", ":date", ":name", ":tag", ":any", ":says"});
}

bool DataGenerator::is_link(std::string_view predicate) {
  return predicate == ":link" || predicate == ":next";
}

std::string DataGenerator::number() {
  if (choices_.percent(85 - untidiness_)) {
    return std::to_string(choices_.below(choices_.percent(50) ? 4 : subjects_));
  }
  return choices_.one_of({"01", "+1", "1.0", "1.00", "1e0", "-1", "2.5", "2.50", "2.5e0", "0.0",
                          "-0.25", "'2'^^xsd:int", "'3'^^xsd:decimal", "'2'^^xsd:float",
                          "'NaN'^^xsd:double", "0.1234567", "99999999999999999999",
                          "'one'^^xsd:integer"});
}

std::string DataGenerator::date() {
  const std::string day = "'2020-01-0" + std::to_string(1 + choices_.below(4));
  const std::string zone = choices_.percent(25 + untidiness_)
                               ? choices_.one_of({"Z", "+00:00", "-12:00", "+14:00"})
                               : "";
  if (choices_.percent(80)) {
    return text_of({day, zone, "'^^xsd:date"});
  }
  return text_of({day, choices_.one_of({"T00:00:00", "T12:00:00", "T12:00:00.50", "T24:00:00"}),
                  zone, "'^^xsd:dateTime"});
}

std::string DataGenerator::string() {
  return text_of({choices_.one_of({"''", "'a'", "'a'", "'ab'", "'B'", "'1'", "'été'"}),
                  choices_.one_of({"", "", "", "", "@en", "@en", "@fr", "@en--rtl", "^^:custom"})});
}

std::string DataGenerator::triple_term() {
  const std::string link = choices_.one_of({":link", ":link", ":size", ":size", ":says"});
  return text_of({"<<( ", subject(), " ", link, " ", usual_object_of(link), " )>>"});
}

std::string DataGenerator::term() {
  switch (choices_.below(12)) {
    case 0:
      return string();
    case 1:
      return date();
    case 2:
      return triple_term();
    case 3:
      return choices_.one_of({"true", "false", "'1'^^xsd:boolean", ":A", ":link", ":absent"});
    case 4:
      return graph();
    default:
      return choices_.percent(50) ? subject() : number();
  }
}

std::string DataGenerator::usual_object_of(std::string_view predicate) {
  if (predicate == "a") {
    return choices_.one_of({":A", ":A", ":B", ":C"});
  }
  if (is_link(predicate)) {
    return subject();
  }
  if (predicate == ":size" || predicate == ":rank") {
    return number();
  }
  if (predicate == ":name" || predicate == ":tag") {
    return string();
  }
  if (predicate == ":date") {
    return date();
  }
  return predicate == ":says" ? triple_term() : term();
}

std::string DataGenerator::object_of(std::string_view predicate) {
  return choices_.percent(untidiness_) ? term() : usual_object_of(predicate);
}

std::string DataGenerator::description(std::size_t index) {
  static const std::array<std::vector<std::string_view>, 3> shapes{{
      {":link", ":size", ":rank", ":name", ":tag", ":tag"},
      {":link", ":next", ":size", ":date", ":says"},
      {":next", ":rank", ":date", ":name", ":any"},
  }};
  const std::size_t shape = index % shapes.size();
  const std::string name = choices_.percent(5) ? "_:b" + std::to_string(choices_.below(3))
                                               : ":s" + std::to_string(index);
  std::string text;
  const auto state = [&](std::string_view predicate, std::string_view object) {
    text += text_of({name, " ", predicate, " ", object, " . "});
  };
  if (shape < 2 && !choices_.percent(untidiness_)) {
    state("a", shape == 0 ? ":A" : ":B");
  }
  for (const std::string_view predicate : shapes[shape]) {
    if (choices_.percent(2 * untidiness_)) {
      continue;
    }
    // Ranks rise with the subjects, so that pages have narrow ranges of them.
    state(predicate, predicate == ":rank" ? std::to_string(index / 2) : object_of(predicate));
    while (choices_.percent(untidiness_)) {
      state(predicate, choices_.percent(10) ? "_:b0" : object_of(predicate));
    }
  }
  while (choices_.percent(2 * untidiness_)) {
    const std::string stray = predicate();
    state(stray, object_of(stray));
  }
  return text;
}

std::string DataGenerator::document(std::size_t share) {
  std::string text(generated_prologue);
  for (std::size_t index = 0; index < subjects_; ++index) {
    if (!choices_.percent(share)) {
      continue;
    }
    std::string statements = description(index);
    if (!choices_.percent(share_in_named_graphs_ / 2)) {
      text += text_of({"{ ", statements, "}\n"});
    }
    while (choices_.percent(share_in_named_graphs_)) {
      statements = choices_.percent(50) ? description(index) : statements;
      if (!statements.empty()) {
        text += text_of({choices_.one_of({":g0", ":g0", ":g1"}), " { ", statements, "}\n"});
      }
    }
  }
  return text;
}

}  // namespace quadrille::testing
